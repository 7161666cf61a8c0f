TYPOS = "We recieve mail, and we beleive it."
ASKABLE = {"workspace": {"configuration": True}}


def change(editor, settings):
    editor.notify("workspace/didChangeConfiguration", settings=settings)


def test_the_editors_settings_override_its_options_and_change_without_a_restart(new_editor):
    options = {"syntagma": {"words": ["recieve"], "severity": {"spelling": "error"}}}
    editor = new_editor(ASKABLE, options, configuration={"words": ["beleive"]})
    text = editor.open(TYPOS)
    (first,) = text.first_push()
    assert (text.under(first["range"]), first["severity"]) == ("recieve", 1)

    editor.client.set_configuration({}, section="syntagma")
    change(editor, None)
    editor.until(lambda: len(text.pushes()[-1]["diagnostics"]) == 2)

    change(editor, {"syntagma": {"maxDiagnostics": 1}})
    assert text.flagged() == ["recieve"]


def test_settings_may_come_bare_and_another_servers_are_ignored(plain_editor):
    text = plain_editor.open(TYPOS)
    change(plain_editor, {"words": ["recieve"]})
    assert text.flagged() == ["beleive"]
    change(plain_editor, {"python": {"analysis": "strict"}})
    assert text.flagged() == ["recieve", "beleive"]
    assert plain_editor.messages("python") == []


def test_edits_on_disk_apply_with_no_word_from_the_client(editor, tmp_path):
    (folder := tmp_path / "mes écrits").mkdir()
    text = editor.open(TYPOS, "à lire.md", folder=folder)
    assert text.flagged() == ["recieve", "beleive"]
    (folder / ".syntagma-words.txt").write_text("recieve\n")
    editor.until(lambda: text.flagged(text.pushes()[-1]["diagnostics"]) == ["beleive"])
    (folder / "syntagma.toml").write_text('exclude = ["*.md"]')
    editor.until(lambda: text.pushes()[-1]["diagnostics"] == [])


def test_a_bad_setting_is_named_once_and_the_default_serves(editor):
    text = editor.open(TYPOS, settings='dialect = "klingon"')
    text.type(" Go. ")
    assert text.flagged() == ["recieve", "beleive"]
    (message,) = editor.messages("klingon")
    assert "syntagma.toml" in message and "dialect" in message


def test_a_damaged_settings_file_is_named_and_checking_goes_on(editor):
    assert editor.open(TYPOS, settings="[[[").flagged() == ["recieve", "beleive"]
    assert editor.messages("not valid TOML")


def test_a_damaged_model_is_named_and_requests_are_still_answered(editor, tmp_path):
    (tmp_path / "mine.model").write_bytes(b"SYNTAGMA" + bytes(100))
    text = editor.open(TYPOS, settings='models.tagger = "mine.model"', folder=tmp_path)
    assert text.flagged() == ["recieve", "beleive"]
    assert editor.messages("mine.model is damaged")


def test_a_new_workspace_folder_gives_unsaved_documents_its_settings(plain_editor, tmp_path):
    (tmp_path / "syntagma.toml").write_text('words = ["recieve"]')
    name, folders = {"uri": "untitled:Untitled-1"}, [{"uri": tmp_path.as_uri(), "name": "ours"}]
    item = name | {"languageId": "plaintext", "version": 1, "text": TYPOS}
    plain_editor.notify("textDocument/didOpen", textDocument=item)
    for added, removed, count in [(folders, [], 1), ([], folders, 2)]:
        event = {"added": added, "removed": removed}
        plain_editor.notify("workspace/didChangeWorkspaceFolders", event=event)
        report = plain_editor.request("textDocument/diagnostic", textDocument=name)
        assert len(report["items"]) == count


def test_a_controlled_grammar_applies_to_its_files_and_follows_its_edits(editor, tmp_path):
    (grammar := tmp_path / "steps.cfg").write_text("S -> 'open' 'the' 'valve' '.'")
    settings = '[[controlled]]\ngrammar = "steps.cfg"\nfiles = ["steps.md"]'
    text = editor.open("Open the door.", "steps.md", settings, folder=tmp_path)
    other = editor.open("Open the door.", "other.md", folder=tmp_path)
    assert (text.flagged(family="grammar.controlled"), other.settled()) == (["door"], [])
    grammar.write_text("S -> 'open' 'the' N '.'\nN -> 'valve' | 'door'")
    editor.until(lambda: text.pushes()[-1]["diagnostics"] == [])
