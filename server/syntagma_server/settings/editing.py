"""Changing a settings file for the user, with its comments and layout kept."""

from pathlib import Path

from syntagma.errors import InputError
from syntagma_server.settings.sections import Settings
from syntagma_server.wordlists import places
from syntagma_server.wordlists.updating import update


def turn_off(code: str, settings: Settings) -> Path:
    """Disable a rule in the project's settings, or else in the user's. Gives the file."""
    path = settings.project_file or places.user_settings()
    if not settings.project_file and settings.workspace and code in settings.options.enable:
        # The editor may be what turns it on, and only a project's file outranks the editor.
        path = settings.workspace / places.PROJECT_SETTINGS
    update(path, lambda text: _without(code, text, path))
    return path


def _without(code: str, text: str, path: Path) -> str:
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    try:
        document = tomlkit.parse(text)
    except TOMLKitError as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None
    table = document
    if path.name == places.PYPROJECT:
        table = document.setdefault("tool", {}).setdefault("syntagma", {})
    if isinstance(single := table.get("disable"), str):
        table["disable"] = [single]
    disabled = table.setdefault("disable", [])
    if not isinstance(disabled, list):
        raise InputError(f"{path}: disable: this is not a list")
    if code not in disabled:
        disabled.append(code)
    if isinstance(enabled := table.get("enable"), list) and code in enabled:
        enabled.remove(code)
    return tomlkit.dumps(document)
