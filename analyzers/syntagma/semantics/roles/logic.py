"""A frame as a predicate with its arguments."""

from collections.abc import Callable

from syntagma.engines.interface import ParsedSentence
from syntagma.semantics.roles.frames import Argument, Frame
from syntagma.text.tokens import PLACEHOLDER

_MOST_WORDS = 8
_NO_SPACE_BEFORE = frozenset(", . ; : ! ? ) ] % - / n't 's 'm 'd 're 've 'll '".split())
_NO_SPACE_AFTER = frozenset("( [ $ - /".split())
_MODALS = {"ca": "can", "wo": "will", "sha": "shall", "'ll": "will", "'d": "would"}


def logical_form(frame: Frame, parsed: ParsedSentence, resolve: Callable[[int], str | None]) -> str:
    """Such as "¬can(buy(Ada, the book, when: today))".

    Numbered roles come first, in order, with "_" for one that goes unsaid. `resolve` gives what
    the pronoun at a token index refers to, if that is known.
    """
    numbered: dict[int, str] = {}
    named, modals, negations = [], [], 0
    for argument in frame.arguments:
        role, text = argument.role, _phrase(parsed, argument, resolve)
        if role == "ARGM-NEG":
            negations += 1
        elif role == "ARGM-MOD":
            modals.append(_MODALS.get(text.lower(), text.lower()).replace(" ", "_"))
        elif role[-1].isdigit() and not role.startswith("R-"):
            number = int(role[-1])
            # The "by" of a passive says only what the first place says already.
            text = text if number else text.removeprefix("by ")
            numbered[number] = f"{numbered[number]} … {text}" if number in numbered else text
        elif role.startswith("ARG") and role != "ARGM-DIS":
            named.append(f"{argument.description}: {text}")
    lowest = 0 if frame.has_agent else min(numbered, default=0)
    places = [numbered.get(number, "_") for number in range(lowest, max(numbered, default=-1) + 1)]
    form = f"{frame.roleset.rpartition('.')[0]}({', '.join([*places, *named])})"
    for modal in reversed(modals):
        form = f"{modal}({form})"
    return "¬" * negations + form


def _phrase(
    parsed: ParsedSentence, argument: Argument, resolve: Callable[[int], str | None]
) -> str:
    text, previous = "", "("
    for index in range(argument.first, min(argument.end, argument.first + _MOST_WORDS)):
        word = parsed.words[index].replace(PLACEHOLDER, "…")
        tag = parsed.tags.xpos[index]
        if tag in ("PRP", "PRP$") and (referent := resolve(index)):
            word = f"{referent}'s" if tag == "PRP$" else referent
        is_joined = word.lower() in _NO_SPACE_BEFORE or previous in _NO_SPACE_AFTER
        text, previous = text + " " * (not is_joined) + word, word
    return text + "…" * (argument.end - argument.first > _MOST_WORDS)
