"""Emacs with Eglot, set up as docs/editors.md says."""

from pathlib import Path

import pytest

TEXT = "🙂 At the café, Ada wrote a long letter, and she will recieve an answer soon.\n"


@pytest.fixture(scope="module")
def seen(tmp_path_factory, documented, observe):
    folder = tmp_path_factory.mktemp("emacs")
    (folder / "init.el").write_text(documented("elisp"), encoding="utf-8")
    (folder / "letter.txt").write_text(TEXT, encoding="utf-8")
    script = Path(__file__).with_name("emacs.el")
    # An interactive Emacs activates its packages before it reads init.el.
    command = ["emacs", "--batch", "-f", "package-initialize", "-l", "./init.el", "-l", script]
    return observe(folder, *command)


def test_the_misspelling_is_underlined(seen):
    assert "recieve" in seen["flagged"]


def test_the_first_code_action_fixes_it(seen):
    assert seen["fixed"] == TEXT.replace("recieve", "receive")


def test_hover_is_plain_text_with_the_lemma_and_trees(seen):
    assert "write" in seen["hover"]
    assert "VP" in seen["hover"]
    assert "```" not in seen["hover"]


def test_completion_obeys_the_configured_count(seen):
    assert "much" in seen["completions"]
    assert len(seen["completions"]) <= 5
