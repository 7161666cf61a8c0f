"""`python -m syntagma_server` is the `syntagma` command."""

from syntagma_server.cli.main import main

if __name__ == "__main__":
    raise SystemExit(main())
