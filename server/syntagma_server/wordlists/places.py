"""Where settings and word lists are kept."""

import os
from pathlib import Path

PROJECT_SETTINGS = "syntagma.toml"
PYPROJECT = "pyproject.toml"
WORKSPACE_WORDS = ".syntagma-words.txt"


def home() -> Path:
    """The user's configuration folder, which need not exist."""
    if chosen := os.environ.get("SYNTAGMA_CONFIG_DIR"):
        return Path(os.path.abspath(os.path.expanduser(chosen)))
    from platformdirs import user_config_path

    return user_config_path("syntagma", appauthor=False, roaming=True)


def user_settings() -> Path:
    return home() / "config.toml"


def user_words() -> Path:
    return home() / "words.txt"


def ignored_findings() -> Path:
    return home() / "ignored.json"
