"""Capitals: reading a word's, and giving them to its replacement."""


def match_case(model: str, word: str) -> str:
    """`word` with the capitals of `model`. A name keeps its own when `model` has none."""
    if len(model) > 1 and model.isupper():
        return word.upper()
    if model[:1].isupper() and word.split(" ")[0].islower():
        return word[0].upper() + word[1:]
    return word


def has_inner_capital(word: str) -> bool:
    """Whether a word is written like "maxRetry", "GitHub" or "CPUs"."""
    rest = word[1:]
    return rest != rest.lower() and not word.isupper()
