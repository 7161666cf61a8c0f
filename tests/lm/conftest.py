import random

import pytest

from syntagma.lm.corpus import encode
from syntagma.lm.model import NgramModel
from syntagma.lm.training import Recipe, train


@pytest.fixture(scope="session")
def invent():
    """Sentences over Zipf-distributed words, where each word has a favourite successor."""

    def sentences(count, seed, size=60):
        draw, made = random.Random(seed), []
        weights = [1 / rank for rank in range(1, size + 1)]
        for _ in range(count):
            numbers = draw.choices(range(size), weights, k=draw.randint(1, 9))
            for place in range(1, len(numbers)):
                if draw.random() < 0.4:
                    numbers[place] = (7 * numbers[place - 1] + 3) % size
            made.append([f"w{number}" for number in numbers])
        return made

    return sentences


@pytest.fixture(scope="session")
def trained():
    def model(sentences, held_out=None, quantise=False, **recipe):
        estimated = train(encode(sentences), Recipe(**recipe), held_out and encode(held_out))
        return NgramModel(estimated.packed(quantise))

    return model
