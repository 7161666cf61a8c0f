"""Checks of single values. Each gives the value in its final form, or raises `ValueError`."""

import re
from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from pathlib import Path

# Is given the value, and the folder that relative paths start from.
Check = Callable[[object, Path], object]


def snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])|[- ]", "_", name.strip()).lower()


def shown(value: object) -> str:
    text = str(value).lower() if isinstance(value, bool) else repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."


def hint(name: str, known: Iterable[str]) -> str:
    close = get_close_matches(name[:100], list(known), n=1)
    return f" (did you mean '{close[0]}'?)" if close else ""


def boolean(value: object, _: Path) -> bool:
    if not isinstance(value, bool):
        raise ValueError(f"{shown(value)} is neither true nor false")
    return value


def whole_number(least: int, most: int) -> Check:
    def check(value: object, _: Path) -> int:
        number = None if isinstance(value, bool) else value
        if not (isinstance(number, int | float) and least <= number <= most and number % 1 == 0):
            raise ValueError(f"{shown(value)} is not a whole number from {least} to {most:,}")
        return int(number)

    return check


def share(value: object, _: Path) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value <= 1:
        raise ValueError(f"{shown(value)} is not a number from 0 to 1")
    return float(value)


def choice(names: Iterable[str], aliases: Mapping[str, str] | None = None) -> Check:
    known = {snake_case(name): name for name in names}
    accepted = known | dict(aliases or {})

    def check(value: object, _: Path) -> str:
        if not isinstance(value, str) or snake_case(value) not in accepted:
            raise ValueError(f"{shown(value)} is not one of {', '.join(known.values())}")
        return accepted[snake_case(value)]

    return check


def text(value: object, _: Path) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{shown(value)} is not a string")
    return value


def code(value: object, folder: Path) -> str:
    """A rule's code or family, without a final `.*`. Everything is the empty family."""
    from syntagma.rules import codes

    name = text(value, folder).strip().removesuffix("*").removesuffix(".")
    if not codes.is_known(name):
        known = [*codes.catalogue(), "spelling", "grammar", "style"]
        raise ValueError(f"there is no rule called {shown(value)}{hint(name, known)}")
    return name


def pattern(value: object, folder: Path) -> str:
    """A glob as .gitignore has them."""
    from pathspec import GitIgnoreSpec

    glob = text(value, folder).removeprefix("./")
    try:
        GitIgnoreSpec.from_lines([glob])
    except (ValueError, re.error):
        raise ValueError(f"{shown(value)} is not a valid glob") from None
    return glob


def path(value: object, folder: Path) -> Path:
    try:
        return folder / Path(text(value, folder)).expanduser()
    except RuntimeError:
        raise ValueError(f"{shown(value)} names the home folder of no known user") from None
