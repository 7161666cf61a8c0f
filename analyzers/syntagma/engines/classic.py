"""The classic engine: counts and linear models, any of which a user's own model can replace."""

from functools import cached_property
from typing import TYPE_CHECKING

from syntagma.engines.interface import Ambiguity, Dependencies, Entity, ParsedSentence, Tags
from syntagma.options import UserModels
from syntagma.syntax.arc_eager import DependencyParser, load_dependency_parser
from syntagma.tagging.entities import Recogniser, load_recogniser
from syntagma.tagging.quantities import with_quantities
from syntagma.tagging.tagger import Tagger, completed, load_tagger

if TYPE_CHECKING:
    from syntagma.syntax.tree import Tree


class ClassicEngine:
    """Each model is loaded when it is first needed."""

    name = "classic"

    def __init__(self, models: UserModels) -> None:
        self._models = models

    def tags(self, sentence: ParsedSentence) -> Tags:
        return completed(sentence.words, self._tagger.tag(sentence.words))

    def entities(self, sentence: ParsedSentence) -> tuple[Entity, ...]:
        names = self._recogniser.find(sentence.words)
        return with_quantities(sentence.words, sentence.tags.xpos, names)

    def dependencies(self, sentence: ParsedSentence) -> Dependencies:
        return self._parser.parse(sentence.words, sentence.tags)

    def tree(self, sentence: ParsedSentence) -> "Tree":
        from syntagma.syntax.pcfg import load_parser

        return load_parser(self._models.grammar).parse(sentence.words, sentence.tags.xpos)

    def ambiguities(self, sentence: ParsedSentence) -> tuple[Ambiguity, ...]:
        """None: a greedy parser weighs no rival attachments. The PCFG gives rival readings."""
        return ()

    @cached_property
    def _tagger(self) -> Tagger:
        return load_tagger(self._models.tagger)

    @cached_property
    def _recogniser(self) -> Recogniser:
        return load_recogniser(self._models.entities)

    @cached_property
    def _parser(self) -> DependencyParser:
        return load_dependency_parser(self._models.parser)
