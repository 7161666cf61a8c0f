import math
import random
from dataclasses import replace

import numpy as np
import pytest

from syntagma.errors import ModelError
from syntagma.lm import END, START, language_model, shipped_model, words_of
from syntagma.lm.files import load_model, save_model
from syntagma.lm.mixture import Mixture
from syntagma.lm.model import NgramModel
from syntagma.options import UserModels


def test_words_keep_clitics_and_offsets():
    text = "She didn’t pay 1,000.50, e.g. for well-known Node.js..."
    words = words_of(text)
    assert "|".join(word.text for word in words) == (
        "She|didn’t|pay|1,000.50|,|e.g.|for|well|-|known|Node.js|..."
    )
    assert all(text[start:end] == word for word, start, end in words)


@pytest.mark.parametrize("history", ["", "<s>", "one of the", "zebra qqqzx", "<s> You can"])
def test_shipped_distributions_match_single_queries(history):
    model, history = shipped_model(), history.split()
    log_probs = model.distribution(model.state(history), range(len(model.vocabulary)))
    assert np.exp(log_probs).sum() == pytest.approx(1, abs=0.02)
    for number in [*np.argsort(log_probs)[-30:], *range(2000, len(log_probs), 997)]:
        word = model.vocabulary[number]
        assert model.log_prob(word, history) == pytest.approx(log_probs[number], abs=1e-4)


def test_case_apostrophes_and_rare_numbers_do_not_matter():
    model = shipped_model()
    assert model.log_prob("DON’T", [START, "i"]) == model.log_prob("don't", [START, "I"])
    assert model.log_prob("48,213", ["about"]) == model.log_prob("977.31", ["about"])
    assert "Language" in model and "qqqzx" not in model and "x" * 200_000 not in model


def test_fit_is_the_sum_of_its_steps(trained, invent):
    own = trained(invent(50, 1))
    left, right = [START, "I", "think"], ["is", "a", "bug", END]
    candidates = [["there"], ["their"], [], ["the", "w1"], ["qqqzx"]]
    for model in (shipped_model(), Mixture(shipped_model(), own, 0.3)):
        for candidate, fit in zip(candidates, model.fit(candidates, left, right), strict=True):
            words = left + candidate + right[:3]
            steps = [model.log_prob(words[at], words[:at]) for at in range(3, len(words))]
            assert fit == pytest.approx(sum(steps))
        assert model.fit(candidates, left, right).argmax() == 0


def test_a_mixture_is_a_distribution_over_both_vocabularies(trained, invent):
    general, own = trained(invent(300, 1)), trained([["w1", "own"], ["own", "w2", "new"]] * 20)
    mixture = Mixture(general, own, 0.4)
    words = {model.vocabulary[n] for model in (general, own) for n in range(len(model.vocabulary))}
    for history in ([START], ["w1"], ["own"]):
        total = sum(math.exp(mixture.log_prob(word, history)) for word in words)
        assert total == pytest.approx(1, abs=0.01)


def test_draws_follow_the_distribution(trained):
    model = trained([["go", "left"]] * 3 + [["go", "right"]], smoothing="mle")
    source = random.Random(0)
    draws = [model.draw(["go"], source) for _ in range(600)]
    assert set(draws) == {"left", "right"}
    assert draws.count("left") / 600 == pytest.approx(0.75, abs=0.06)


def test_capitals_are_learned_inside_sentences_and_by_context(trained):
    lines = ["Use GitHub in New York", "The new plan", "A new day", "Its new"] * 3
    model = trained([line.split() for line in lines])
    assert [model.written(word, "a") for word in ("use", "github", "new")] == [
        "use",
        "GitHub",
        "new",
    ]
    assert model.written("new", "in") == "New"


def test_a_users_model_is_reloaded_and_a_damaged_one_reported(trained, tmp_path, caplog):
    models = UserModels(lm=tmp_path / "own.model")
    for word in ("zorblat", "quuxifier"):
        save_model(trained([[word]]), models.lm)
        assert word in language_model(models)
    models.lm.write_bytes(b"not a model")
    assert language_model(models) is shipped_model()
    assert "own.model is not a Syntagma model" in caplog.text


def test_tables_of_the_wrong_shape_are_refused(trained, invent, tmp_path):
    save_model(trained(invent(30, 1)), tmp_path / "a.model")
    file = load_model(tmp_path / "a.model").file
    for name in set(file.arrays) - {"pairs", "pair_masks", "backoffs_3"}:
        with pytest.raises(ModelError, match="damaged"):
            NgramModel(replace(file, arrays=file.arrays | {name: file[name][:-1]}))
