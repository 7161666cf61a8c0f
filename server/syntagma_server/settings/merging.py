"""Layers of settings, lowest first, merged into one."""

from collections.abc import Iterable, Sequence
from dataclasses import fields
from typing import Any

from syntagma.options import Options, UserModels
from syntagma_server.settings.layers import SCALARS, Layer, Problem
from syntagma_server.settings.sections import Colors, Completion, Hints, Hover, Settings
from syntagma_server.settings.values import shown
from syntagma_server.wordlists.words import words_in

_OPTIONS = {option.name for option in fields(Options)}


def merge(layers: Sequence[Layer], listed_words: Iterable[str]) -> Settings:
    """A later layer's value replaces an earlier one's, except that words and rules add up."""
    chosen = {key: value for layer in layers for key, value in layer.values.items()}

    def section(name: str) -> dict[str, Any]:
        keys = (key for key in chosen if key.startswith(f"{name}."))
        return {key.partition(".")[2]: chosen[key] for key in keys}

    def every(key: str) -> list[Any]:
        return [item for layer in layers for item in layer.values.get(key, ())]

    enable, disable = _switches(layers)
    severities = {
        code: level for layer in layers for code, level in layer.values.get("severity", {}).items()
    }
    options = Options(
        words=frozenset([*listed_words, *words_in("\n".join(every("words")))]),
        enable=enable,
        disable=disable,
        severities=tuple((code or "*", level) for code, level in severities.items()),
        rules=tuple({rule.name: rule for rule in every("rules")}.values()),
        models=UserModels(**section("models")),
        **{key: value for key, value in chosen.items() if key in SCALARS and key in _OPTIONS},
    )
    return Settings(
        options,
        Colors(**section("colors")),
        Hover(**section("hover")),
        Completion(**section("completion")),
        Hints(**section("hints")),
        chosen.get("max_diagnostics", Settings.max_diagnostics),
    )


def _switches(layers: Sequence[Layer]) -> tuple[frozenset[str], frozenset[str]]:
    """Turning a family off overrules all that was turned on below; turning it on is gentler."""
    enable: set[str] = set()
    disable: set[str] = set()
    for layer in layers:
        on, off = layer.values.get("enable", ()), layer.values.get("disable", ())
        families = tuple(f"{family}." if family else "" for family in off)
        enable = {code for code in enable if not f"{code}.".startswith(families)}.union(on)
        disable = disable.difference(on).union(off)
    return frozenset(code or "*" for code in enable), frozenset(code or "*" for code in disable)


def explain(layer: Layer, problem: Problem, merged: Settings) -> str:
    """The message for a problem: the source, the key, the cause and what is used instead."""
    outcome = "it is ignored"
    if problem.key in SCALARS:
        value: object = merged.options if problem.key.split(".")[0] in _OPTIONS else merged
        for name in problem.key.split("."):
            value = getattr(value, name)
        if isinstance(value, str | int | float):
            outcome = f"using {shown(value)}"
    return f"{layer.name}: {problem.written}: {problem.cause}; {outcome}"
