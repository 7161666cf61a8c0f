SENTENCE = "Then Ada Lovelace quickly wrote a long letter in London."
ENTITIES = [("Ada", "person"), ("Lovelace", "person"), ("London", "location")]


def test_words_have_their_class_and_an_entity_wins_over_it(editor):
    assert editor.open(SENTENCE).tokens() == [
        ("Then", "adverb"),
        *ENTITIES[:2],
        ("quickly", "adverb"),
        ("wrote", "verb"),
        ("a", "determiner"),
        ("long", "adjective"),
        ("letter", "noun"),
        ("in", "adposition"),
        ENTITIES[2],
    ]


def test_markup_code_and_other_languages_get_no_tokens(plain_editor):
    source = (
        "# A **naïve** 😀 plan\r\n\r\nRun `make` now.\n\n    code here\n\nDas ist nicht ein Haus."
    )
    words = [word for word, _ in plain_editor.open(source).tokens() if word != "😀"]
    assert words == ["A", "naïve", "plan", "Run", "now"]


def test_no_token_spans_a_line_break(editor):
    text = editor.open(
        "<p>They met in New\nYork on Mon<b\n>day</b>.</p>", "a.html", language="html"
    )
    words = [word for word, _ in text.tokens()]
    assert words == ["They", "met", "in", "New", "York", "on", "Mon<b"]


def test_a_range_has_only_its_own_tokens(editor):
    text = editor.open(f"Dogs bark.\n\n{SENTENCE}\n\nCats sleep.")
    place = text.range(text.text.index("a long"), text.text.index(" in London"))
    data = text.request("semanticTokens/range", range=place)["data"]
    assert [word for word, _ in text.tokens(data)] == ["a", "long", "letter"]


def test_a_delta_turns_the_last_answer_into_the_new_one(editor):
    text = editor.open(f"{SENTENCE}\n\nDogs bark.\n\n{SENTENCE}")
    answer = text.request("semanticTokens/full")
    data = answer["data"]
    for old, new in [("Dogs", "Big dogs"), ("bark.", "bark.\n\nCats sleep."), ("Big dogs", "We")]:
        text.replace(old, new)
        answer = text.request("semanticTokens/full/delta", previousResultId=answer["resultId"])
        (edit,) = answer["edits"]
        assert len(edit["data"]) < len(data) / 2
        data[edit["start"] : edit["start"] + edit["deleteCount"]] = edit["data"]
        assert data == editor.open(text.text).request("semanticTokens/full")["data"]
    again = text.request("semanticTokens/full/delta", previousResultId=answer["resultId"])
    assert again["edits"] == []
    assert text.request("semanticTokens/full/delta", previousResultId="lost")["data"] == data


def test_modes_choose_what_is_coloured(editor):
    def coloured(settings):
        return editor.open(SENTENCE, settings=f"[colors]\n{settings}").tokens()

    assert coloured('mode = "off"') == []
    assert coloured('mode = "entities"') == ENTITIES
    assert coloured('mode = "classes"\nclasses = ["adverb"]') == [
        ("Then", "adverb"),
        ("quickly", "adverb"),
    ]
    assert coloured('mode = "classes"\nclasses = ["properNoun", "location"]') == [
        ("Ada", "properNoun"),
        ("Lovelace", "properNoun"),
        ("London", "location"),
    ]


def test_standard_types_apply_without_a_restart(editor):
    text = editor.open("Ada Lovelace wrote letters.", settings="")
    assert ("wrote", "verb") in text.tokens()
    (text.path.parent / "syntagma.toml").write_text("colors.standard_types = true")
    editor.until(lambda: editor.received["workspace/semanticTokens/refresh"])
    assert [kind for _, kind in text.tokens()] == ["class", "class", "function", "variable"]
