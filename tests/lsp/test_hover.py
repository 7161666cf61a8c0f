import re
from base64 import b64decode
from xml.etree import ElementTree

import pyromark
import pytest

STORY = "Ada Lovelace wrote programs in London.\n\nShe sent them to a friend because he asked.\n"
LONG = (
    "The committee, which had met in Paris for three long days in the spring, decided that the "
    "old bridge over the river should be replaced before the winter storms arrived, although "
    "nobody in the town knew who would pay for it."
)
HOSTILE = (
    r"The \<script\>alert(1)\</script\> and \[x\](command:y) gave \`\`\` to \*Bob\_\* &amp; "
    "www&#46;a.example, and it gave them to him."
)
SECTIONS = "card sense roles connective tone label chain trees ambiguity".split()


def only(*wanted):
    return "[hover]\n" + "".join(f"{name} = {str(name in wanted).lower()}\n" for name in SECTIONS)


def images(hover):
    found = re.findall(r"\(data:image/svg\+xml;base64,([\w+/=]+)\)", hover)
    return [b64decode(each).decode() for each in found]


def test_the_card_comes_first_then_the_chain_and_then_the_trees(editor):
    text = editor.open(STORY)
    answer = text.request("hover", "da Lovelace")
    assert (text.under(answer["range"]), answer["contents"]["kind"]) == ("Ada", "markdown")
    card, *rest = answer["contents"]["value"].split("\n\n")
    assert card.splitlines() == [
        "**Ada** · proper noun (PROPN, NNP) · lemma “Ada”  ",
        "Subject of “wrote” (nsubj)  ",
        "Person (PER): Ada Lovelace",
    ]
    assert rest[-3] == "**Chain** (2 mentions)\n- line 1: **Ada Lovelace**\n- line 3: She"
    assert re.search(r"NP.*\nAda Lovelace wrote .*\n\^\^\^\n", rest[-2], re.DOTALL)
    assert re.search(r"Ada +nsubj +PROPN ◄", rest[-1])


def test_a_plain_text_client_gets_no_markup(plain_editor):
    contents = plain_editor.open(STORY).request("hover", "wrote")["contents"]
    assert contents["kind"] == "plaintext"
    assert contents["value"].startswith("wrote · verb, past tense (VERB, VBD) · lemma “write”\n")
    assert not re.search(r"[*`\\]", contents["value"])


def test_there_is_no_hover_outside_english_words(editor):
    text = editor.open("Run `make all` now .\n\n    indented code\n\nDas ist nicht ein Haus.")
    assert [text.hover(at) for at in ("make", ".\n", "indented", "nicht")] == [None] * 4


def test_a_cursor_at_the_end_of_a_word_means_that_word(editor):
    assert editor.open("Dogs bark.").hover(".").startswith("**bark**")


@pytest.mark.parametrize(
    ("section", "source", "word", "expected"),
    [
        ("sense", "She purchased a new car.", "car", "automobile"),
        ("roles", STORY, "sent", r"`send\(Ada Lovelace, programs.*\n- sender \(ARG0\): She"),
        ("connective", STORY, "because", r"^\*\*Signals reason:\*\* says why$"),
        (
            "tone",
            "I love this wonderful film. It is great.",
            "film",
            "sentence positive.*paragraph",
        ),
    ],
)
def test_each_section_can_stand_alone_or_be_turned_off(editor, section, source, word, expected):
    assert re.search(expected, editor.open(source, settings=only(section)).hover(word))
    assert editor.open(source, settings=only()).hover(word) is None


def test_a_neutral_tone_goes_unsaid(editor):
    assert editor.open("The file has two columns.", settings=only("tone")).hover("file") is None


def test_a_trained_classifier_labels_the_sentence(editor, cli, tmp_path):
    rows = ["the cat purrs,cats", "a cat sleeps,cats", "the dog barks,dogs", "a dog digs,dogs"]
    (tmp_path / "pets.csv").write_text("\n".join(["text,label", *rows]))
    assert cli("train", "classifier", "pets.csv", "--output", "pets.model").returncode == 0
    settings = only("label") + '[models]\nclassifier = "pets.model"'
    hover = editor.open("My dog barks.", settings=settings, folder=tmp_path).hover("My")
    assert re.fullmatch(r"\*\*Label:\*\* sentence “dogs” \(\d+%\)", hover)


def test_a_damaged_model_costs_only_its_section_and_is_reported_once(editor, tmp_path):
    (tmp_path / "bad.model").write_text("not a model")
    text = editor.open("Dogs bark.", settings='models.classifier = "bad.model"', folder=tmp_path)
    assert all("Dependencies" in text.hover(word) for word in ("Dogs", "bark"))
    assert len(editor.messages("bad.model")) == 1


def test_a_long_sentence_shows_the_clause_around_the_word(editor):
    hover = editor.open(LONG, settings=only("trees")).hover("storms")
    assert "The clause around this word" in hover
    assert "winter" in hover and "committee" not in hover


@pytest.mark.parametrize(
    ("engine", "readings"),
    [
        ("neural", r"goes with “\w+” \(\S+, \d+%\) or with “\w+” \(\S+, \d+%\)"),
        ("classic", r"\n- \d+%: .*\[.*\n- \d+%: .*\["),
    ],
)
def test_a_close_second_reading_is_shown_with_both_probabilities(editor, engine, readings):
    sentences = [
        f"{who} {did} the {what} {where}."
        for who, did, what in [
            ("I", "saw", "man"),
            ("We", "found", "key"),
            ("They", "built", "hut"),
        ]
        for where in (
            "with a telescope",
            "in the park",
            "on the hill",
            "for the team",
            "by the sea",
        )
    ]
    text = editor.open(
        "\n\n".join(sentences), settings=f'engine = "{engine}"\n' + only("ambiguity")
    )
    shown = [hover for each in sentences if (hover := text.hover(each))]
    assert shown and all(re.search(readings, hover) for hover in shown)


@pytest.mark.parametrize("word", ["script", "command", "gave", "Bob", "it gave"])
def test_the_users_text_stays_text(editor, word):
    html = pyromark.html(editor.open(HOSTILE).hover(word))
    assert set(re.findall(r"<(\w+)", html)) <= {"p", "strong", "br", "ul", "li", "pre", "code"}
    assert html.count("<pre>") == 2


def test_a_client_that_asks_gets_images_for_its_theme(graphical_editor):
    text = graphical_editor.open("Dogs chase \\<b\\> cats.")
    dark = images(text.hover("chase"))
    graphical_editor.notify("syntagma/didChangeTheme", theme="light")
    light = images(text.hover("chase"))
    graphical_editor.notify("syntagma/didChangeTheme", theme="dark")
    assert len(dark) == len(light) == 2 and dark != light
    for image in dark:
        assert {"Dogs", "<", "cats"} <= set(ElementTree.fromstring(image).itertext())


def test_trees_too_wide_for_an_image_are_drawn_as_text(graphical_editor):
    words = "internationalisation, telecommunications, misrepresentations, counterrevolutionaries"
    hover = graphical_editor.open(f"They discussed {words}, {words}.").hover("discussed")
    assert not images(hover) and "```" in hover
