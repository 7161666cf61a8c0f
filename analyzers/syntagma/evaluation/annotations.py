"""Scores for tags, lemmas, entities and dependencies over the gold words."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from syntagma.corpus.conllu import EMPTY, TreebankSentence
from syntagma.engines.interface import Dependencies, Entity, Tags
from syntagma.errors import InputError
from syntagma.evaluation.scores import Confusion, Matches, Result, score_labels
from syntagma.morphology import lemmatize
from syntagma.tagging.hmm_training import is_induced
from syntagma.tagging.iob import OUTSIDE, entities_from, tags_from
from syntagma.tagging.memm import Labelled


def score_tags(
    gold: Sequence[TreebankSentence], proposed: Sequence[Tags], layer: str | None = None
) -> Result:
    """Accuracy in each layer that both sides have, and details of `layer` or else the first."""
    results = {}
    for name in Tags._fields:
        sides = [[getattr(one, name) for one in side] for side in (gold, proposed)]
        if all(any(tag != EMPTY for tags in side for tag in tags) for side in sides):
            results[name] = score_labels(*sides)
    layer = layer or next(iter(results), "upos")
    if layer not in results:
        raise InputError(f"the data and the model do not both have {layer.upper()} tags")
    figures = _sizes([one.words for one in gold]) | dict(results[layer].figures)
    figures |= {name: result.figures["accuracy"] for name, result in results.items()}
    if all(map(is_induced, proposed)):
        figures["many_to_one"] = _many_to_one(gold, proposed, layer)
    lemmas = [
        lemmatize(word, upos, xpos) == lemma
        for one, tags in zip(gold, proposed, strict=True)
        for word, lemma, upos, xpos in zip(one.words, one.lemmas, *tags, strict=True)
        if lemma != EMPTY
    ]
    if lemmas and "xpos" in results:
        figures["lemma"] = sum(lemmas) / len(lemmas)
    return replace(results[layer], figures=figures, measure=layer)


def _many_to_one(gold: Sequence[TreebankSentence], proposed: Sequence[Tags], layer: str) -> float:
    """For classes found without tags: accuracy once each stands for its commonest gold tag."""
    counts = Counter(
        pair
        for one, tags in zip(gold, proposed, strict=True)
        for pair in zip(tags.xpos, getattr(one, layer), strict=True)
    )
    best = {found: count for (found, _), count in reversed(counts.most_common())}
    return sum(best.values()) / counts.total()


def score_entities(gold: Sequence[Labelled], proposed: Sequence[Sequence[Entity]]) -> Result:
    """An entity is right if its span and label are, as in the CoNLL-2003 scorer."""
    correct, found, wanted = Counter[str](), Counter[str](), Counter[str]()
    shares, right, pairs = [], [], []
    for (words, tags), entities in zip(gold, proposed, strict=True):
        expected = entities_from(tags)
        matched = set(expected) & set(entities)
        for counts, counted in ((correct, matched), (found, entities), (wanted, expected)):
            counts.update(entity.label for entity in counted)
        shares.append((2 * len(matched), len(expected) + len(entities)))
        right.append(tuple(tags) == tags_from(entities, len(words)))
        ours, theirs = ({one[:2]: one.label for one in side} for side in (expected, entities))
        pairs += [(ours.get(span, OUTSIDE), theirs.get(span, OUTSIDE)) for span in ours | theirs]
    total = Matches(correct.total(), found.total(), wanted.total())
    figures = _sizes([words for words, _ in gold]) | {"entities": total.gold}
    figures |= {"precision": total.precision, "recall": total.recall, "f1": total.f1}
    by_label = {
        label: Matches(correct[label], found[label], wanted[label])
        for label in sorted(wanted | found)
    }
    return Result(figures, "f1", shares, right, by_label, Confusion(pairs))


def score_dependencies(
    gold: Sequence[TreebankSentence], proposed: Sequence[Dependencies]
) -> Result:
    """As in the CoNLL 2018 scorer, punctuation counts and the subtypes of relations do not."""
    correct = Counter[str]()
    shares, right, pairs, attached = [], [], [], 0
    for one, tree in zip(gold, proposed, strict=True):
        marks = []
        for head, deprel, found, named in zip(one.heads, one.deprels, *tree, strict=True):
            wanted, given = deprel.partition(":")[0], named.partition(":")[0]
            pairs.append((wanted, given))
            attached += head == found
            marks.append(head == found and wanted == given)
            correct[wanted] += marks[-1]
        shares.append((sum(marks), len(marks)))
        right += marks
    confusion = Confusion(pairs)
    figures = _sizes([one.words for one in gold]) | {
        "uas": attached / len(right),
        "las": sum(right) / len(right),
        "relation_accuracy": confusion.accuracy,
        "exact": sum(count == length for count, length in shares) / len(shares),
    }
    by_label = {
        label: row._replace(correct=correct[label]) for label, row in confusion.by_label().items()
    }
    return Result(figures, "las", shares, right, by_label, confusion)


def _sizes(sentences: Sequence[Sequence[str]]) -> dict[str, int | float]:
    return {"sentences": len(sentences), "words": sum(map(len, sentences))}
