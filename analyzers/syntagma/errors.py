"""The errors that bad input raises. Each message names the cause and is fit to show a user."""


class SyntagmaError(Exception):
    """The base of every error that is the input's fault rather than a bug."""


class InputError(SyntagmaError, ValueError):
    """A text, argument or setting that cannot be used."""


class DataError(InputError):
    """A malformed line in a corpus, grammar or word list."""

    def __init__(self, source: object, line: int, cause: str) -> None:
        super().__init__(source, line, cause)
        self.source, self.line, self.cause = str(source), line, cause

    def __str__(self) -> str:
        return f"{self.source}:{self.line}: {self.cause}"


class ModelError(SyntagmaError):
    """A model file that is missing, damaged, of another kind or from a newer release."""
