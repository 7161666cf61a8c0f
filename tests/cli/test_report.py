import json
from dataclasses import replace
from html.parser import HTMLParser

import pytest

from syntagma.discourse.readability import readability, syllables
from syntagma.markup import read_document
from syntagma.options import Options
from syntagma.report import Report, build_report
from syntagma_server.drawing.report import as_html, as_markdown, as_text

STORY = """# The steam engine

Mary Smith built a steam engine in London. She loved the wonderful steam engine.
A car carried it. The automobile was slow. The car stopped.

The roads were terrible and the trip was awful. Smith went home.
"""


def test_json_holds_every_part(cli, tmp_path):
    (tmp_path / "story.md").write_text(STORY)
    report = json.loads(cli("report", "story.md", "--format", "json").stdout)
    assert (report["path"], report["title"], report["words"]) == (
        "story.md",
        "The steam engine",
        37,
    )
    assert [each["words"] for each in report["sentences"]] == [8, 6, 4, 4, 3, 9, 3]
    assert [each["line"] for each in report["sentences"]] == [3, 3, 4, 4, 4, 6, 6]
    assert report["sentences"][1]["tone"] > 0.3 > -0.3 > report["sentences"][5]["tone"]
    assert report["readability"]["verdict"] == "easy"
    assert report["key_phrases"][0]["text"] == "steam engine"
    assert report["entities"][0] == {"name": "Mary Smith", "label": "PER", "mentions": [0, 1, 6]}
    assert {"words": ["car", "automobile"], "uses": [2, 3, 4]} in report["lexical_chains"]
    assert report["relations"] == [{"relation": "addition", "cues": ["and"], "uses": [5]}]
    assert [(each["title"], each["line"]) for each in report["outline"]] == [
        ("The steam engine", 1)
    ]


def test_an_unreadable_file_does_not_stop_the_others(cli):
    done = cli("report", "missing.md", "-", "--engine", "classic", stdin=STORY)
    assert done.returncode == 2
    assert "missing.md" in done.stderr
    assert "Mary Smith" in done.stdout


@pytest.mark.parametrize(
    "text", ["", "Hello", "Hello.", "Der Hund ist nicht mit der Katze im Haus."]
)
def test_nothing_to_report(text):
    report = build_report(read_document(text), Options(engine="classic"))
    assert report == Report()
    assert all("no English prose" in draw(report) for draw in (as_text, as_markdown, as_html))


def test_a_document_s_text_stays_text():
    text = "We love <script>x</script> \x1b[2J very much."
    report = build_report(read_document(text), Options(engine="classic"))
    report = replace(report, title="<script>[y](command:z) | `it`")
    tags = set()
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.add(tag)
    parser.feed(as_html(report))
    assert "svg" in tags
    assert "script" not in tags
    assert r"\<script\>\[y\](command\:z) \| \`it\`" in as_markdown(report)
    assert "<script>" not in as_markdown(report)
    assert "\x1b" not in as_text(report)


def test_flesch_s_formulas():
    ease, grade, *_ = readability([["The", "African", "platypus", "is", "a", "mammal"]])
    assert ease == pytest.approx(206.835 - 1.015 * 6 - 84.6 * 11 / 6, abs=0.06)
    assert grade == pytest.approx(0.39 * 6 + 11.8 * 11 / 6 - 15.59, abs=0.06)


def test_syllables():
    words = "the make table walked wanted boxes makes while being radio nation lately"
    assert list(map(syllables, words.split())) == [1, 1, 2, 1, 2, 2, 1, 1, 2, 3, 2, 2]
