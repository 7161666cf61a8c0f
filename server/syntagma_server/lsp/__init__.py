"""The language server: a module per feature, over a small core. See docs/protocol.md."""
