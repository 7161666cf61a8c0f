"""The way in to an engine: choosing it, and remembering the sentences that it has parsed."""

import logging
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import islice
from threading import Lock

from syntagma.cache import BoundedCache
from syntagma.engines.interface import Engine, ParsedSentence, Words
from syntagma.errors import InputError, ModelError
from syntagma.options import Options, UserModels
from syntagma.storage.stamps import Stamp
from syntagma.text.document import Sentence

_log = logging.getLogger("syntagma")

# Enough for a book and its neighbours, so that an edit never pushes out its own document.
_CACHED_TOKENS = 160_000
_BULK_SENTENCES = 2500
# Two threads that both came first would each load an encoder.
_LOADING = Lock()


class Analyzer:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self._parsed: BoundedCache[Words, ParsedSentence] = BoundedCache(_CACHED_TOKENS, len)

    def parse(self, words: Words) -> ParsedSentence:
        """Costs nothing until a layer is read. `words` is `Sentence.words`, and is not empty."""
        return self._parsed.get(words, lambda _: ParsedSentence(words, self.engine))

    def in_bulk(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """The same sentences, which an engine that is faster in batches has already read."""
        read_ahead = getattr(self.engine, "read_ahead", None)
        remaining = iter(sentences)
        while some := list(islice(remaining, _BULK_SENTENCES)):
            if read_ahead:
                read_ahead([self.parse(words) for each in some if (words := each.words)])
            yield from some


def analyzer_for(options: Options) -> Analyzer:
    """The shared analyzer for these options. The first call loads the engine."""
    models = options.models
    classic = UserModels(
        tagger=models.tagger, entities=models.entities, parser=models.parser, grammar=models.grammar
    )
    # A user's own model replaces a part of the classic engine, so setting one asks for that engine.
    if options.engine == "classic" or (options.engine == "auto" and classic != UserModels()):
        return _classic(classic, classic.file_stamps())
    if options.engine not in ("auto", "neural"):
        raise InputError(f"there is no engine '{options.engine}': choose auto, neural or classic")
    with _LOADING:
        return _neural() or _classic(classic, classic.file_stamps())


@lru_cache(maxsize=2)
def _classic(models: UserModels, stamps: tuple[Stamp, ...]) -> Analyzer:
    from syntagma.engines.classic import ClassicEngine

    return Analyzer(ClassicEngine(models))


@cache
def _neural() -> Analyzer | None:
    try:
        from syntagma.engines.neural import NeuralEngine

        return Analyzer(NeuralEngine())
    except ModelError as error:
        _log.warning("The neural engine cannot load, so the classic one is in use: %s", error)
        return None
