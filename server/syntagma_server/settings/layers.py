"""One source of settings, checked key by key. A bad value is reported and left out."""

import re
import stat
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, NamedTuple, get_args

from syntagma.options import (
    Dialect,
    EngineName,
    PatternRule,
    Sensitivity,
    Severity,
    UserModels,
)
from syntagma_server.settings import values
from syntagma_server.settings.sections import TOKEN_TYPES, ColorMode, Hover
from syntagma_server.settings.values import Check, hint, shown, snake_case

_DIALECTS = {
    alias: dialect
    for dialect, aliases in {
        "any": "all en english",
        "us": "en_us american",
        "gb": "en_gb en_uk uk british",
        "ca": "en_ca canadian",
        "au": "en_au australian",
    }.items()
    for alias in aliases.split()
}
_SEVERITY = values.choice(get_args(Severity), {"info": "information", "warn": "warning"})

SCALARS: dict[str, Check] = {
    "engine": values.choice(get_args(EngineName)),
    "dialect": values.choice(get_args(Dialect), _DIALECTS),
    "sensitivity": values.choice(get_args(Sensitivity)),
    "flag_unknown_words": values.boolean,
    "max_diagnostics": values.whole_number(1, 1_000_000),
    "wordnet_path": values.path,
    "colors.mode": values.choice(get_args(ColorMode)),
    "colors.standard_types": values.boolean,
    **{f"hover.{part.name}": values.boolean for part in fields(Hover)},
    "completion.enabled": values.boolean,
    "completion.next_word": values.boolean,
    "completion.phrases": values.boolean,
    "completion.count": values.whole_number(1, 100),
    "hints.pronouns": values.boolean,
    **{f"models.{model.name}": values.path for model in fields(UserModels)},
    "models.lm_weight": values.share,
}
# The check is of each item.
LISTS: dict[str, Check] = {
    "words": values.text,
    "enable": values.code,
    "disable": values.code,
    "exclude": values.pattern,
    "colors.classes": values.choice(TOKEN_TYPES),
}
_TABLES = {
    "rules": (("name", "pattern", "message"), ("replacement", "chink")),
    "controlled": (("grammar", "files"), ()),
}
_SECTIONS = {"severity", *(key.partition(".")[0] for key in SCALARS if "." in key)}
# TOML reads an unquoted code, as in `grammar.article = "hint"`, as a table.
_FAMILY = re.compile(r"severity(?:\.\w+){1,2}")


class Controlled(NamedTuple):
    grammar: Path
    files: tuple[str, ...]


class Problem(NamedTuple):
    # The key as it was written, and in its own spelling.
    written: str
    key: str
    cause: str


@dataclass
class Layer:
    # How messages name the source.
    name: str
    # Where its relative paths and globs start.
    folder: Path
    # By dotted key. Levels are under "severity", as a mapping.
    values: dict[str, Any] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    # The files that it names, whether or not they exist.
    paths: list[Path] = field(default_factory=list)

    def read(self, table: Mapping[Any, object], prefix: str = "") -> "Layer":
        for name, value in table.items():
            written = f"{prefix}{name}"
            key = snake_case(written)
            # Editors send null, or an empty string, for what the user has not set.
            if value is None or value == "":
                continue
            if isinstance(value, Mapping) and (key in _SECTIONS or _FAMILY.fullmatch(key)):
                self.read(value, f"{written}.")
                continue
            try:
                self._take(written, key, value)
            except ValueError as error:
                self.problems.append(Problem(written, key, str(error)))
        return self

    def _take(self, written: str, key: str, value: object) -> None:
        if key in SCALARS:
            self.values[key] = self._existing(SCALARS[key](value, self.folder))
        elif key in LISTS or key in _TABLES:
            self.values[key] = self._items(written, key, value)
        elif key.startswith("severity."):
            code = values.code(written.partition(".")[2], self.folder)
            self.values.setdefault("severity", {})[code] = _SEVERITY(value, self.folder)
        elif key in _SECTIONS:
            raise ValueError(f"{shown(value)} is not a table")
        else:
            known = [*SCALARS, *LISTS, *_TABLES, *_SECTIONS]
            raise ValueError(f"there is no such setting{hint(key, known)}")

    def _items(self, written: str, key: str, value: object) -> tuple[object, ...]:
        """One bad item does not cost the others. A lone item need not be in a list."""
        items = []
        for number, item in enumerate(_listed(value), 1):
            try:
                items.append(
                    LISTS[key](item, self.folder) if key in LISTS else self._row(key, item)
                )
            except ValueError as error:
                place = written if key in LISTS else f"{written} (entry {number})"
                self.problems.append(Problem(place, key, str(error)))
        return tuple(items)

    def _row(self, key: str, row: object) -> PatternRule | Controlled:
        required, optional = _TABLES[key]
        if not isinstance(row, Mapping):
            raise ValueError(f"{shown(row)} is not a table")
        if unknown := [name for name in row if name not in required + optional]:
            raise ValueError(f"unknown key {shown(unknown[0])}{hint(str(unknown[0]), required)}")
        if missing := [name for name in required if name not in row]:
            raise ValueError(f"'{missing[0]}' is missing")
        if key == "controlled":
            grammar = values.path(row["grammar"], self.folder)
            self._existing(grammar)
            _check_grammar(grammar)
            globs = (values.pattern(glob, self.folder) for glob in _listed(row["files"]))
            return Controlled(grammar, tuple(globs))
        given = {name: item for name, item in row.items() if item is not None or name in required}
        return _compiled(
            PatternRule(**{name: values.text(item, self.folder) for name, item in given.items()})
        )

    def _existing(self, value: object) -> object:
        if isinstance(value, Path):
            self.paths.append(value)
            try:
                mode = value.stat().st_mode
            except OSError as error:
                raise ValueError(f"{value}: {error.strerror}") from None
            if not (stat.S_ISREG(mode) or stat.S_ISDIR(mode)):
                raise ValueError(f"{value}: not a regular file")
        return value


def _listed(value: object) -> list[object]:
    return list(value) if isinstance(value, list | tuple | set | frozenset) else [value]


def _check_grammar(path: Path) -> None:
    from syntagma.grammars.notation import read_grammar

    try:
        read_grammar(path)
    except OSError as error:
        raise ValueError(f"{path}: {error.strerror}") from None


def _compiled(rule: PatternRule) -> PatternRule:
    from syntagma.rules.patterns import compile_rule

    compile_rule(rule)
    return rule
