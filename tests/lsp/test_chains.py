import pytest
from pygls.exceptions import JsonRpcException

STORY = (
    "Ada Lovelace wrote a program.\n\n"
    "She sent it to London. Later, Ada Lovelace's notes made her famous.\n"
)


def ranges(text, answers):
    return [text.under(each["range"]).removesuffix("'s") for each in answers]


def test_highlights_and_references_are_the_chain(editor):
    text = editor.open(STORY)
    chain = ["Ada Lovelace", "She", "Ada Lovelace", "her"]
    assert ranges(text, text.request("documentHighlight", "She")) == chain
    for declared, expected in [(True, chain), (False, chain[1:])]:
        found = text.request("references", "her", context={"includeDeclaration": declared})
        assert ranges(text, found) == expected


def test_a_pronouns_definition_is_the_first_mention(editor):
    text = editor.open(STORY)
    assert text.request("definition", "She") == [{"uri": text.uri, "range": text.range(0, 12)}]


def test_a_word_in_no_chain_has_no_references(editor):
    text = editor.open(STORY)
    assert not text.request("documentHighlight", "London")
    assert not text.request("definition", "wrote")


def test_references_reach_the_whole_of_a_long_document(editor):
    text = editor.open(STORY + "\nRain fell.\n" * 100 + "\nAda Lovelace slept.")
    found = text.request("references", "Ada", context={"includeDeclaration": True})
    assert found[-1]["range"]["start"]["line"] == text.text.count("\n")


def test_renaming_changes_names_and_possessives_but_not_pronouns(editor):
    text = editor.open(STORY)
    assert text.request("prepareRename", "Lovelace")["placeholder"] == "Ada Lovelace"
    edit = text.request("rename", "Lovelace", newName="Grace Hopper")
    assert text.edited(edit) == STORY.replace("Ada Lovelace", "Grace Hopper")


def test_only_a_name_can_be_renamed_and_only_to_a_name(editor):
    text = editor.open(STORY)
    assert text.request("prepareRename", "wrote") is None
    assert text.request("rename", "wrote", newName="Grace") is None
    with pytest.raises(JsonRpcException, match="name"):
        text.request("rename", "Ada", newName=" ")


def test_pronoun_hints_appear_once_turned_on(editor):
    text = editor.open(STORY, settings="")
    place = text.range(text.text.index("She"), text.text.index(" sent"))
    assert not text.request("inlayHint", range=place)
    (text.path.parent / "syntagma.toml").write_text("hints.pronouns = true")
    (hint,) = text.request("inlayHint", range=place)
    assert (hint["position"], hint["label"]) == (place["end"], "(Ada Lovelace)")
    editor.until(lambda: editor.received["workspace/inlayHint/refresh"])
