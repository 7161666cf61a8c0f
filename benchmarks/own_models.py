"""The classifiers and Yarowsky's method on real text: python -m benchmarks.own_models CORPORA"""

import sys
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from statistics import fmean

from syntagma.classification.examples import read_examples, words_in
from syntagma.classification.training import Recipe, train_classifier
from syntagma.retrieval.terms import WORD, terms_in
from syntagma.semantics.decision_list import OwnSense
from syntagma.semantics.yarowsky import Seed, bootstrap
from syntagma.text.sentences import split_sentences
from training.terms import documents_in

# With few labels, one example in this many keeps its label. Each choice of them is tried in turn.
_FEW = 10
_TRIALS = 5
_RECIPES = {
    "Naive Bayes": (Recipe("naive-bayes"), False),
    "MaxEnt": (Recipe("maxent"), False),
    "Naive Bayes, self-training": (Recipe("naive-bayes", "self-training"), True),
    "Naive Bayes, soft EM": (Recipe("naive-bayes", "soft-em"), True),
    "MaxEnt, self-training": (Recipe("maxent", "self-training"), True),
}

# Each pair is run together into one ambiguous pseudo-word, whose true sense is then known.
_PSEUDO_WORDS = (
    {"river": "water bridge", "album": "song released"},
    {"church": "catholic bishop", "species": "genus plant"},
    {"army": "battle troops", "school": "student teacher"},
    {"film": "directed actor", "island": "coast sea"},
)
_WIKIPEDIA = "text/reference-wikipedia.txt.xz"
_ARTICLES = 4000
_TEST_EVERY = 5


def classifier_accuracy(corpora: Path, data: str, name: str, few: bool) -> float:
    recipe, uses_unlabelled = _RECIPES[name]
    train, dev = (read_examples(corpora / f"sentiment/{data}.{s}.tsv.xz") for s in ("train", "dev"))
    if not few:
        return train_classifier(train, recipe).score(dev).figures["accuracy"]
    scores = []
    for trial in range(_TRIALS):
        rest = [text for row, (_, text) in enumerate(train) if row % _FEW != trial]
        model = train_classifier(train[trial::_FEW], recipe, rest if uses_unlabelled else ())
        scores.append(model.score(dev).figures["accuracy"])
    return fmean(scores)


def _uses(paragraphs: list[str], pair: dict[str, str]) -> Iterator[tuple[str, list[str]]]:
    """The sentences that have one of the pair once, with the pseudo-word in its place."""
    for paragraph in (each for each in paragraphs if any(word in each for word in pair)):
        for start, end in split_sentences(paragraph):
            found = [word for word in WORD.findall(paragraph[start:end]) if word in pair]
            if len(found) == 1:
                words = words_in(paragraph[start:end])
                yield found[0], ["".join(pair) if word in pair else word for word in words]


def yarowsky_accuracy(corpora: Path) -> dict[str, float]:
    """On held-out articles, as the mean over the pseudo-words."""
    articles = list(islice(documents_in(corpora / _WIKIPEDIA), _ARTICLES))
    rows = []
    for pair in _PSEUDO_WORDS:
        seeds = [Seed(OwnSense("".join(pair), w, ""), frozenset(terms_in(pair[w]))) for w in pair]
        uses = [list(_uses(article, pair)) for article in articles]
        train = [each for number, each in enumerate(uses) if number % _TEST_EVERY]
        test = [use for each in uses[::_TEST_EVERY] for use in each]
        model = bootstrap(([words for _, words in each] for each in train), seeds)
        commonest = Counter(word for each in train for word, _ in each).most_common(1)[0][0]
        right = []
        for word, words in test:
            stems = terms_in(" ".join(words))
            seeded = next((s.sense.name for s in seeds if s.stems.intersection(stems)), commonest)
            learned = [sense.name for _, sense in model.tag(words)]
            right.append((word == commonest, word == seeded, learned == [word]))
        rows.append(map(fmean, zip(*right, strict=True)))
    names = ("commonest sense", "seeds, else the commonest sense", "bootstrapped")
    return dict(zip(names, map(fmean, zip(*rows, strict=True)), strict=True))


def main(corpora: Path) -> None:
    print(f"{'accuracy':28} {'UCI':>6} {'a tenth':>8} {'topics':>8} {'a tenth':>8}")
    for name, (_, uses_unlabelled) in _RECIPES.items():
        cells = (
            f"{classifier_accuracy(corpora, data, name, few):.1%}"
            if few >= uses_unlabelled
            else "-"
            for data in ("uci", "sib200-topics")
            for few in (False, True)
        )
        print(f"{name:26}", *(cell.rjust(8) for cell in cells))
    print("\npseudo-words")
    for name, accuracy in yarowsky_accuracy(corpora).items():
        print(f"{name:32} {accuracy:.1%}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
