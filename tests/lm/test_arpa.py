import math
import random

import pytest

from syntagma.errors import InputError
from syntagma.lm.files import load_model, save_model
from syntagma.lm.perplexity import score
from syntagma.lm.training import SMOOTHINGS

# "b A c" lacks its suffix "A c", as after pruning by SRILM.
PRUNED = """\\data\\
ngram 1=7
ngram 2=6
ngram 3=2

\\1-grams:
-1.5\t<unk>
-99\t<s>\t-0.3
-0.8\t</s>
-0.7\tb\t-0.2
-0.9\tA\t-0.25
-1.1\ta\t-0.1
-1.0\tc

\\2-grams:
-0.4\t<s> b\t-0.15
-0.5\tb A\t-0.05
-0.6\tc </s>
-0.7\ta a
-0.8\ta b\t-0.3
-0.9\tc a

\\3-grams:
-0.2\t<s> b A
-0.1\tb A c

\\end\\
"""


def log10s(model, sentences):
    return score(model, sentences).log_probs / math.log(10)


def kenlm_log10s(path, sentences):
    oracle = pytest.importorskip("kenlm").Model(str(path))
    return [entry[0] for words in sentences for entry in oracle.full_scores(" ".join(words))]


@pytest.mark.parametrize("smoothing", SMOOTHINGS)
@pytest.mark.parametrize("order", [2, 5])
def test_exported_files_score_the_same_in_kenlm(trained, invent, tmp_path, smoothing, order):
    sentences = invent(200, 1)
    model = trained(sentences, smoothing=smoothing, order=order)
    save_model(model, tmp_path / "m.arpa")
    text = sentences[:30] if smoothing == "mle" else invent(30, 2, size=90)
    assert log10s(model, text) == pytest.approx(kenlm_log10s(tmp_path / "m.arpa", text), abs=1e-4)


@pytest.mark.parametrize("name", ["m.arpa", "m.arpa.gz", "m.arpa.xz"])
@pytest.mark.parametrize("order", [1, 4])
def test_export_then_import_changes_nothing(trained, invent, tmp_path, name, order):
    model, text = trained(invent(200, 1), order=order, quantise=True), invent(30, 2, size=90)
    save_model(model, tmp_path / name)
    assert log10s(load_model(tmp_path / name), text) == pytest.approx(log10s(model, text), abs=1e-5)


def test_a_pruned_cased_file_scores_as_in_kenlm(tmp_path):
    (tmp_path / "m.arpa").write_text(PRUNED)
    draw = random.Random(0)
    text = [draw.choices(["A", "a", "b", "c", "x"], k=6) for _ in range(100)]
    assert log10s(load_model(tmp_path / "m.arpa"), text) == pytest.approx(
        kenlm_log10s(tmp_path / "m.arpa", text), abs=1e-5
    )


def test_a_file_saved_on_windows_with_spaces_is_read(tmp_path):
    (tmp_path / "m.arpa").write_text(PRUNED.replace("\t", " "), "utf-8-sig", newline="\r\n")
    scores = log10s(load_model(tmp_path / "m.arpa"), [["b", "A", "c"], ["A", "c"]])
    assert scores == pytest.approx([-0.4, -0.2, -0.1, -0.6, -1.2, -1.25, -0.6], abs=1e-6)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("-0.7\tb", "oops\tb", "m.arpa:10: .*not a number"),
        ("-0.7\tb", "nan\tb", "m.arpa:10: .*out of range"),
        ("c </s>", "z </s>", "m.arpa:18: 'z' is not among the unigrams"),
        ("c </s>", "b A", "m.arpa:18: .*twice"),
        ("-1.0\tc", "-1.0\tc\n-1.0\td", "m.arpa:14: expected"),
        ("ngram 2=6", "ngram 2=999999999999", "m.arpa:23: expected"),
        ("\\end\\", "", "cut short"),
        ("\\data\\", "", "not an ARPA file"),
    ],
)
def test_a_malformed_file_is_refused_with_its_line(tmp_path, old, new, message):
    (tmp_path / "m.arpa").write_text(PRUNED.replace(old, new))
    with pytest.raises(InputError, match=message):
        load_model(tmp_path / "m.arpa")


def test_mangled_files_load_or_are_refused(tmp_path):
    draw, loaded = random.Random(0), 0
    for _ in range(300):
        lines = PRUNED.split("\n")
        at = draw.randrange(len(lines))
        fields = lines[at].split() or [""]
        fields[draw.randrange(len(fields))] = draw.choice(
            ["", "a", "<s>", "c", "-inf", "1e99", "\0"]
        )
        lines[at] = " ".join(fields)
        (tmp_path / "m.arpa").write_text("\n".join(lines))
        try:
            model = load_model(tmp_path / "m.arpa")
        except InputError:
            continue
        loaded += 1
        assert not any(map(math.isnan, log10s(model, [["b", "A", "c", "x"]])))
    assert 0 < loaded < 300
