"""The section of a hover that shows a second reading which is nearly as likely as the first."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from syntagma.engines.interface import Attachment
from syntagma.syntax.tree import Tree
from syntagma_server.lsp.hover.word import Word
from syntagma_server.lsp.hover.writing import PlainText

_MOST_RIVALS = 2
# A second tree is a rival at this share of the first one's probability, if it matters at all.
_RIVAL_ODDS, _LEAST_PROBABILITY = 0.5, 0.1
# Weighing the trees of a longer sentence would take more time than a hover has.
_MOST_WEIGHED_WORDS = 20


def rival_readings(word: Word, write: PlainText) -> str:
    # The classic engine's dependency parser is greedy, but its grammar can weigh whole trees.
    by_grammar = word.parsed.engine.name == "classic"
    items = list(_bracketings(word, write) if by_grammar else _attachments(word, write))
    title = f"{write.strong('Ambiguous:')} a second reading is nearly as likely"
    return write.listing(title, items) if items else ""


def _attachments(word: Word, write: PlainText) -> Iterator[str]:
    def reading(attachment: Attachment) -> str:
        head = write.quoted(word.quote(attachment.head - 1))
        return f"{head} ({write.text(attachment.deprel)}, {attachment.probability:.0%})"

    nearest = sorted(word.parsed.ambiguities, key=lambda each: abs(each.word - word.at))
    for ambiguity in nearest[:_MOST_RIVALS]:
        phrase = word.parsed.subtree(ambiguity.word)
        yield (
            f"{write.quoted(word.quote(phrase[0], phrase[-1] + 1))} goes with "
            f"{reading(ambiguity.chosen)} or with {reading(ambiguity.rival)}"
        )


def _bracketings(word: Word, write: PlainText) -> Iterator[str]:
    from syntagma.syntax.pcfg import load_parser

    words, xpos = word.parsed.words, word.parsed.tags.xpos
    if len(words) > _MOST_WEIGHED_WORDS:
        return
    readings = load_parser(word.view.options.models.grammar).readings(words, xpos, 2)
    if len(readings) < 2 or readings[1][1] < max(_RIVAL_ODDS * readings[0][1], _LEAST_PROBABILITY):
        return
    parting = _parting(readings[0][0], readings[1][0], 0)
    for cuts, (_, probability) in zip(parting or (), readings, strict=False):
        phrases = (
            f"[{word.quote(first, end)}]" if end - first > 1 else word.quote(first)
            for first, end in pairwise(cuts)
        )
        yield f"{probability:.0%}: {write.text(' '.join(phrases))}"


def _parting(first: Tree, second: Tree, start: int) -> list[list[int]] | None:
    """The cuts that each tree makes in the highest phrase that they divide differently."""
    parts = [_branches(first), _branches(second)]
    cuts = [list(accumulate((len(b.leaves()) for b in each), initial=start)) for each in parts]
    if cuts[0] != cuts[1]:
        return cuts
    below = (_parting(*each) for each in zip(*parts, cuts[0], strict=False))
    return next(filter(None, below), None)


def _branches(tree: Tree) -> list[Tree]:
    while len(tree.subtrees) == 1:
        tree = tree.subtrees[0]
    return tree.subtrees
