"""Training a tagger by any of the methods, from tagged text, untagged text or both."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from syntagma.engines.interface import Words
from syntagma.errors import InputError
from syntagma.learning.maxent import Progress, quietly
from syntagma.tagging.hmm_training import baum_welch, count_hmm, random_hmm
from syntagma.tagging.memm import Labelled
from syntagma.tagging.tagger import EPOCHS, Tagger, labelled, shipped_tagger, train_memm_tagger

ITERATIONS = 3
ITERATIONS_FROM_CHANCE = 20


@dataclass(frozen=True)
class Recipe:
    method: Literal["memm", "hmm"] = "memm"
    seed: int = 0
    epochs: int = EPOCHS
    # How many tags back an HMM looks.
    order: int = 2
    iterations: int | None = None
    # With no tagged text: find so many classes of word, rather than start from the shipped tags.
    states: int | None = None


class Trained(NamedTuple):
    tagger: Tagger
    # The log likelihood at the start of each round of Baum-Welch.
    likelihoods: list[float]


def train_tagger(
    tagged: Sequence[Labelled],
    untagged: Sequence[Words],
    recipe: Recipe,
    progress: Progress = quietly,
) -> Trained:
    """Only an HMM reads `untagged`."""
    if recipe.method == "memm":
        return Trained(train_memm_tagger(tagged, recipe.epochs, recipe.seed, progress), [])
    if recipe.states:
        if tagged:
            raise InputError("--states finds its own classes of word, so it takes no tagged text")
        model, prior = random_hmm(untagged, recipe.states, recipe.order, recipe.seed), 0.0
    else:
        tagged = tagged or _tagged_by_shipped(untagged, progress)
        model = count_hmm(tagged, recipe.order, untagged)
        prior = sum(len(words) for words, _ in tagged) / max(sum(map(len, untagged)), 1)
    if not untagged:
        return Trained(Tagger(model), [])
    rounds = recipe.iterations or (ITERATIONS_FROM_CHANCE if recipe.states else ITERATIONS)
    likelihoods = []
    for improved, likelihood in baum_welch(model, untagged, rounds, prior, progress):
        model = improved
        likelihoods.append(likelihood)
    return Trained(Tagger(model), likelihoods)


def _tagged_by_shipped(sentences: Sequence[Words], progress: Progress) -> list[Labelled]:
    tagged = []
    for done, words in enumerate(sentences):
        progress(done, len(sentences))
        tagged.append(labelled(words, shipped_tagger().tag(words)))
    return tagged
