"""The shipped model files. `manifest.json` lists them and `NOTICE.md` credits their data."""

from pathlib import Path

FOLDER = Path(__file__).parent


def shipped(name: str) -> Path:
    """The path of the shipped model called `name`."""
    return FOLDER / f"{name}.model"
