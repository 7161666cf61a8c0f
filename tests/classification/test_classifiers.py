import json
from itertools import islice, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from syntagma.classification import label_of
from syntagma.classification.examples import Example, features_of, read_examples
from syntagma.classification.naive_bayes import SMOOTHING, soft_em
from syntagma.classification.training import Recipe, train_classifier
from syntagma.errors import InputError, ModelError

EXAMPLES = [
    Example("bug", "The editor crashes"),
    Example("bug", "It crashes with a traceback"),
    Example("wish", "Please add a theme"),
    Example("wish", "Please add an option"),
]
# "Freezes" and "consider" have no label of their own, but keep company with words that do.
UNLABELLED = ["crashes freezes traceback", "please add consider", "freezes", "consider"] * 3
CSV = "\r\n".join(["Text,Label", *(f'"{text}, too",{label}' for label, text in EXAMPLES * 2)])


def test_naive_bayes_agrees_with_the_formula():
    model = train_classifier([Example("a", "cat dog"), Example("b", "cat")], Recipe("naive-bayes"))
    a, b = (1 + SMOOTHING) / (2 + 2 * SMOOTHING), SMOOTHING / (1 + 2 * SMOOTHING)
    assert model.classify(["dog"]) == [("a", pytest.approx(a / (a + b)))]


@pytest.mark.parametrize(
    "recipe",
    [Recipe("maxent"), Recipe("naive-bayes"), Recipe("naive-bayes", "soft-em")],
    ids=str,
)
def test_unlabelled_texts_teach_new_words(recipe):
    assert not train_classifier(EXAMPLES, recipe).knows("freezes")
    model = train_classifier(EXAMPLES, recipe, UNLABELLED)
    assert [label for label, _ in model.classify(["freezes", "consider"])] == ["bug", "wish"]


@given(st.lists(st.lists(st.sampled_from("cat dog fox owl".split())).map(" ".join), min_size=3))
def test_em_never_lowers_its_objective(texts):
    features = features_of(["cat", "dog", *texts])
    values = [value for _, value in islice(soft_em(features, ["a", "b"], 0.5), 6)]
    assert all(later >= earlier - 1e-3 for earlier, later in pairwise(values))


@pytest.mark.parametrize(
    "table",
    [
        "label\tnote\ttext\nx\t1\tone two\ny\t2\tthree four\n",
        "x,one two\ny,three four\n",
        "one two;x\nthree four;y\n",
        "\ufeffReview,Sentiment\r\none two,x\r\nthree four,y\r\n",
    ],
)
def test_columns_are_worked_out(tmp_path, table):
    (tmp_path / "data.csv").write_text(table, encoding="utf-8", newline="")
    assert read_examples(tmp_path / "data.csv") == [("x", "one two"), ("y", "three four")]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("label,text\nx,one\ny\n", ":3: expected 2 cells"),
        ("label,text\nx,one\n,two\n", ":3: the label is empty"),
        ("a,b,c\n1,2,3\n", ":1: expected two columns"),
        ("", "is empty"),
    ],
)
def test_a_malformed_table_is_refused_with_its_line(tmp_path, table, message):
    (tmp_path / "data.csv").write_text(table)
    with pytest.raises(InputError, match=message):
        read_examples(tmp_path / "data.csv")


def test_train_evaluate_and_label(cli, tmp_path):
    (tmp_path / "data.csv").write_text(CSV, encoding="utf-16", newline="")
    for name in ("one", "two"):
        assert cli("train", "classifier", "data.csv", "-o", name, "--seed", 3).returncode == 0
    assert (tmp_path / "one").read_bytes() == (tmp_path / "two").read_bytes()
    assert label_of("My editor crashed.", tmp_path / "one")[0] == "bug"
    assert label_of("Zebras graze.", tmp_path / "one") is None

    evaluate = "evaluate", "classifier", "data.csv", "--format", "json"
    compared = json.loads(cli(*evaluate, "--model", "one", "--against", "two").stdout)
    assert (compared["accuracy"], compared["difference"]) == (1, 0)
    folded = json.loads(cli(*evaluate, "--folds", 4, "--method", "naive-bayes").stdout)
    assert len(folded["folds"]) == 4
    assert "--model" in cli(*evaluate).stderr


def test_a_model_is_read_again_when_its_file_changes(tmp_path):
    train_classifier(EXAMPLES, Recipe()).save(path := tmp_path / "model")
    assert label_of("crashes", path)[0] == "bug"
    path.write_bytes(path.read_bytes()[:-70])
    with pytest.raises(ModelError, match="damaged"):
        label_of("crashes", path)


def test_what_cannot_be_trained_says_why():
    with pytest.raises(InputError, match="at least two labels"):
        train_classifier(EXAMPLES[:2], Recipe())
    with pytest.raises(InputError, match="generative"):
        train_classifier(EXAMPLES, Recipe("maxent", "soft-em"), UNLABELLED)
