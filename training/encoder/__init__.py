"""The recipe of the shared encoder: `errors`, then `joint`, then `export`."""
