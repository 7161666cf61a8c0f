PHRASES = "We thank the Zorblat Valley Choir.\n\n" * 8 + "We thank the Zorb"


def completions(text, at=None):
    answer = text.request("completion", len(text.text) if at is None else at)
    assert answer["isIncomplete"]
    return sorted(answer["items"], key=lambda item: item["sortText"])


def labels(text, at=None):
    return [item["label"] for item in completions(text, at)]


def test_the_best_completion_sorts_first_and_replaces_what_was_typed(plain_editor):
    text = plain_editor.open("😀 Thank you very ")
    text.type("mu")
    best = completions(text)[0]
    assert best["label"] == best["textEdit"]["newText"] == "much"
    assert text.under(best["textEdit"]["range"]) == "mu"


def test_the_next_word_is_predicted_after_a_space_unless_that_is_turned_off(editor):
    assert labels(editor.open("Thank you very "))[0] == "much"
    quiet = editor.open("Thank you very ", settings="completion.next_word = false")
    assert labels(quiet) == []
    quiet.type("m")
    assert labels(quiet)[0] == "much"


def test_settings_limit_the_list_or_turn_it_off(editor):
    assert len(labels(editor.open("It is a", settings="completion.count = 3"))) == 3
    assert labels(editor.open("It is a", settings="completion.enabled = false")) == []


def test_code_is_not_completed(editor):
    text = editor.open("Run `the prog` now.")
    assert labels(text, text.text.index("` now")) == []


def test_a_likely_phrase_is_offered_in_the_list_and_inline(editor):
    text = editor.open(PHRASES)
    inline = text.request("inlineCompletion", len(PHRASES), context={"triggerKind": 2})["items"][0]
    assert inline["insertText"].startswith("Zorblat Valley")
    assert text.under(inline["range"]) == "Zorb"
    assert inline["insertText"] in labels(text)
    words = labels(editor.open(PHRASES, settings="completion.phrases = false"))
    assert words[0] == "Zorblat" and not any(" " in word for word in words)


def test_an_unlikely_word_is_offered_inline_only_when_asked_for(editor):
    text = editor.open("It is a ")
    asked, unasked = (
        text.request("inlineCompletion", len(text.text), context={"triggerKind": kind})["items"]
        for kind in (1, 2)
    )
    assert asked and not unasked
