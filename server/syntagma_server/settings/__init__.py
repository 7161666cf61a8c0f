"""The user's choices, gathered from files, the editor and the command line."""

from syntagma_server.settings.sections import Settings
from syntagma_server.settings.store import SettingsStore

__all__ = ["Settings", "SettingsStore"]
