"""Neovim 0.11, set up as docs/editors.md says."""

from pathlib import Path

import pytest

# Bytes, UTF-16 units and characters all differ before the words that the tests look at.
LINE = "🙂 At the café, Ada wrote a long letter, and she will recieve an answer soon."


@pytest.fixture(scope="module")
def seen(tmp_path_factory, documented, observe):
    folder = tmp_path_factory.mktemp("neovim")
    (folder / "init.lua").write_text(documented("lua"), encoding="utf-8")
    (folder / "letter.md").write_text(f"# Letters\n\n{LINE}\n", encoding="utf-8")
    script = Path(__file__).with_name("neovim.lua")
    return observe(folder, "nvim", "--headless", "--clean", "-n", "-u", "init.lua", "-S", script)


def test_the_misspelling_is_flagged_at_its_utf8_position(seen):
    assert (seen["encoding"], seen["flagged"]) == ("utf-8", "recieve")


def test_the_first_code_action_fixes_it(seen):
    assert seen["fixed"] == LINE.replace("recieve", "receive")


def test_a_token_covers_its_word_and_has_a_colour(seen):
    assert seen["token"] == {"text": "wrote", "link": "Function"}


def test_hover_gives_the_lemma_and_draws_trees_as_text(seen):
    assert "write" in seen["hover"]
    assert "VP" in seen["hover"]
    assert "data:image" not in seen["hover"]


def test_completion_obeys_the_configured_count(seen):
    assert "much" in seen["completions"]
    assert len(seen["completions"]) <= 5
