import pytest
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams


def titled(actions, words):
    (action,) = [each for each in actions if words in each["title"]]
    return action


def carry_out(editor, action):
    call = action["command"]
    return command(editor, call["command"], *call["arguments"])


def command(editor, name, *arguments):
    return editor.request("workspace/executeCommand", command=name, arguments=arguments)


def test_the_first_fix_is_preferred_and_carries_its_edit(plain_editor):
    text = plain_editor.open("“Héllo” 😀, we **recieve** mail.\r\n")
    first = text.actions("recieve")[0]
    assert (first["kind"], first["isPreferred"]) == ("quickfix", True)
    assert first["diagnostics"] == text.settled()
    assert text.edited(first["edit"]) == "“Héllo” 😀, we **receive** mail.\r\n"


def test_a_grammar_finding_has_a_fix_and_no_word_to_add(editor):
    text = editor.open("We waited for a hour.")
    (finding,) = text.settled()
    actions = text.request("codeAction", range=finding["range"], context={"diagnostics": [finding]})
    assert text.edited(actions[0]["edit"]) == "We waited for an hour."
    assert not [each for each in actions if "word list" in each["title"]]


def test_a_diagnostic_that_the_client_names_counts_though_the_cursor_is_elsewhere(editor):
    text = editor.open("Every day we recieve mail.")
    actions = text.actions("Every", diagnostics=text.settled())
    assert text.edited(actions[0]["edit"]) == "Every day we receive mail."


def test_fixing_all_of_a_word_keeps_each_ones_capitals(editor):
    text = editor.open("We recieve mail. Recieve it gladly.\n\nWe beleive it.")
    edit = titled(text.actions("recieve"), "Fix all 2")["edit"]
    assert text.edited(edit) == "We receive mail. Receive it gladly.\n\nWe beleive it."


def test_every_confident_fix_is_an_action_and_a_command(editor):
    text = editor.open("We recieve mail, and we beleive it.")
    (action,) = text.actions("We", only=["source.fixAll"])
    assert text.edited(action["edit"]) == "We receive mail, and we believe it."
    command(editor, "syntagma.fixAll", text.uri)
    assert editor.received["workspace/applyEdit"][0]["edit"] == action["edit"]


def test_a_word_added_to_the_workspace_list_is_accepted_there_only(editor):
    text, elsewhere = (editor.open("We recieve mail.", settings="") for _ in range(2))
    carry_out(editor, titled(text.actions("recieve"), "workspace word list"))
    assert (text.path.parent / ".syntagma-words.txt").read_text() == "recieve\n"
    assert (text.flagged(), elsewhere.flagged()) == ([], ["recieve"])


def test_a_word_added_to_the_user_list_is_accepted_in_every_open_document(editor):
    text, elsewhere = editor.open("The libary's door."), editor.open("Go to the libary now.")
    assert elsewhere.flagged() == ["libary"]
    carry_out(editor, titled(text.actions("libary"), "user word list"))
    assert (editor.home / "words.txt").read_text() == "libary\n"
    editor.until(lambda: elsewhere.pushes()[-1]["diagnostics"] == [])


def test_an_ignored_finding_stays_ignored_as_it_moves_and_its_twin_stays_flagged(editor):
    text = editor.open("Some mail we recieve is dull.\n\nThey also recieve parcels.")
    carry_out(editor, titled(text.actions("recieve"), "Ignore"))
    text.splice(0, 0, "A new start.\n\n")
    assert [each["range"]["start"]["line"] for each in text.settled()] == [4]


def test_turning_a_rule_off_edits_the_settings_and_says_where(editor):
    text = editor.open("We recieve mail.", settings="# Ours.\n")
    carry_out(editor, titled(text.actions("recieve"), "Turn off"))
    assert text.flagged() == []
    assert "spelling.misspelling" in (text.path.parent / "syntagma.toml").read_text()
    assert editor.messages(str(text.path.parent / "syntagma.toml"))


def test_a_list_that_cannot_be_written_is_named_to_the_user(editor):
    text = editor.open("We recieve mail.", settings="")
    (text.path.parent / ".syntagma-words.txt").mkdir()
    with pytest.raises(JsonRpcException, match=r"\.syntagma-words\.txt"):
        command(editor, "syntagma.addWord", text.uri, "recieve", "workspace")
    assert editor.messages(".syntagma-words.txt")
    assert text.flagged() == ["recieve"]


@pytest.mark.parametrize(
    "call",
    [
        ["syntagma.nothing"],
        ["syntagma.addWord"],
        ["syntagma.addWord", "untitled:1", "word", "everywhere"],
        ["syntagma.ignoreFinding", "untitled:1", "spelling.misspelling", 7],
    ],
)
def test_a_command_with_the_wrong_arguments_is_refused(editor, call):
    with pytest.raises(JsonRpcInvalidParams):
        command(editor, *call)


def test_synonyms_are_inflected_and_offered_only_when_asked_for(editor):
    text = editor.open("She purchased a new car last week.")
    rewrites = text.actions("purchased", only=["refactor"])
    assert "She bought a new car last week." in [text.edited(each["edit"]) for each in rewrites]
    assert rewrites == [each for each in text.actions("purchased") if "edit" in each]
    assert text.actions("purchased", triggerKind=2) == []
    assert text.actions("purchased", only=["quickfix"]) == []
