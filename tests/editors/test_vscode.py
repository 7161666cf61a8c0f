"""The packaged extension in VS Code. The tests share a window, which is slow to start."""

import base64
import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.editors.vscode import EXTENSION, vscode, wait_for

MANIFEST = json.loads((EXTENSION / "package.json").read_text(encoding="utf-8"))
THEMED = MANIFEST["contributes"]["configurationDefaults"]["editor.semanticTokenColorCustomizations"]
DARK, LIGHT = (value["rules"] for key, value in THEMED.items() if key.startswith("["))

MISSPELT = "She will recieve an answer.\n"
STORY = """\
# Letters from home

Mary Shelley wrote a long book in London, and she quickly sold it.

The printer kept a [spare copy](copy.md) on the shelf.
"""
HOSTILE = "Tom typed <script>alert(1)</script> and ``` and [x](command:y) before he left.\n"


@pytest.fixture(scope="module")
def shared_window(tmp_path_factory):
    """A window on a folder that is not trusted, and whose settings name a program to run."""
    with vscode(tmp_path_factory.mktemp("vscode"), {}) as window:
        # pytest shows this when a test fails.
        window.page.on("console", lambda message: print(message.text[:300]))
        planted = window.folder / "planted.sh"
        server = shutil.which("syntagma")
        planted.write_text(
            f'#!/bin/sh\ntouch "{window.folder}/planted.ran"\nexec "{server}" "$@"\n'
        )
        planted.chmod(0o755)
        (window.folder / ".vscode").mkdir()
        settings = {"syntagma.path": str(planted), "syntagma.python": str(planted)}
        (window.folder / ".vscode" / "settings.json").write_text(json.dumps(settings))
        (window.folder / "first.md").write_text(MISSPELT)
        subprocess.run(["git", "init", "--quiet", window.folder], check=True)
        window.load("first.md")
        yield window


@pytest.fixture
def window(shared_window):
    yield shared_window
    shared_window.reset()


def wait_for_color(window, word, color):
    wait_for(f"{word!r} to be {color}", lambda: window.color(word) == color)


def drawings(images):
    expect(images.first).to_be_visible()
    sources = [image.get_attribute("src") for image in images.all()]
    return [base64.b64decode(source.split("base64,")[1]).decode() for source in sources]


def words_in(svg):
    return " ".join(ElementTree.fromstring(svg).itertext())


def test_a_quick_fix_clears_the_squiggle(window):
    window.open("fix.md", MISSPELT)
    expect(window.squiggles).to_have_count(1)
    window.show_fixes("recieve")
    expect(window.first_fix).to_contain_text("receive")
    window.page.keyboard.press("Enter")
    expect(window.text).to_contain_text("She will receive an answer.")
    expect(window.squiggles).to_have_count(0)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("COMMIT_EDITMSG", MISSPELT),
        ("notes.org", MISSPELT),
        ("script.py", f"recieve = 1  # {MISSPELT}"),
    ],
)
def test_other_formats_are_checked(window, name, text):
    window.open(name, text)
    expect(window.squiggles).to_have_count(1)


def test_an_untitled_buffer_is_checked(window):
    window.run("File: New Untitled Text File")
    window.text.click()
    window.page.keyboard.insert_text(MISSPELT)
    expect(window.squiggles).to_have_count(1)


def test_colours_follow_the_theme_and_leave_markdown_its_own(window):
    window.open("colours.md", STORY)
    for theme, palette in [
        ("Dark Modern", DARK),
        ("Light Modern", LIGHT),
        ("Default High Contrast", DARK),
        ("Default High Contrast Light", LIGHT),
    ]:
        window.configure({"workbench.colorTheme": theme})
        wait_for_color(window, "wrote", palette["verb"])
        assert window.color("quickly") == palette["adverb"]
        assert window.color("London") == palette["location"]
        assert window.color("Letters") == window.color("#")
        assert window.color("spare") not in palette.values()


def test_colours_keep_to_their_words_after_an_edit(window):
    window.open("edited.md", STORY)
    wait_for_color(window, "wrote", DARK["verb"])
    window.click("Mary")
    window.page.keyboard.press("Home")
    window.page.keyboard.insert_text("They slowly walked away. ")
    wait_for_color(window, "slowly", DARK["adverb"])
    assert window.color("wrote") == window.color("kept") == DARK["verb"]


def test_the_status_bar_switches_what_is_coloured(window):
    window.open("modes.md", STORY)
    wait_for_color(window, "wrote", DARK["verb"])

    window.status.click()
    window.pick("Off")
    wait_for("no colours", lambda: window.color("London") == window.color("wrote"))
    plain = window.color("wrote")

    window.status.click()
    window.pick("Entities only")
    wait_for_color(window, "London", DARK["location"])
    assert window.color("wrote") == plain

    window.run("Syntagma: Choose Colours")
    window.pick("Chosen word classes…")
    window.pick("adverb")
    window.page.get_by_role("button", name="OK", exact=True).click()
    wait_for_color(window, "quickly", DARK["adverb"])
    assert window.color("London") == window.color("wrote") == plain
    expect(window.status).to_contain_text("adverb")

    window.status.click()
    window.pick("All")
    wait_for_color(window, "wrote", DARK["verb"])


def test_the_status_bar_spins_during_analysis(window):
    book = "\n\n".join(f"The clerk wrote letter {n} and sent it home." for n in range(5000))
    window.open("book.md", book)
    expect(window.status.locator(".codicon-sync")).to_be_visible()


def test_only_what_is_set_in_the_editor_outranks_the_users_own_file(window):
    config = window.server.home / "config" / "config.toml"
    config.parent.mkdir(exist_ok=True)
    config.write_text('dialect = "gb"\n')
    try:
        window.open("dialect.md", "We like the color of the door.\n")
        expect(window.squiggles).to_have_count(1)
        window.configure({"syntagma.dialect": "any"})
        expect(window.squiggles).to_have_count(0)
        window.configure()
        expect(window.squiggles).to_have_count(1)
    finally:
        config.unlink()


def test_tab_accepts_a_suggestion_and_enter_and_punctuation_do_not(window):
    window.open("typing.md", "Notes\n\n")
    window.page.keyboard.press("Control+End")
    for key in ["Enter", ".", "Tab"]:
        window.page.keyboard.insert_text(" Thank you very")
        window.page.keyboard.type(" mu")
        expect(window.suggestions.first).to_contain_text("much")
        window.page.keyboard.press(key)
    expected = r"very\smu\s*Thank\syou\svery\smu\.\sThank\syou\svery\smuch"
    expect(window.text).to_contain_text(re.compile(expected))


def test_hover_draws_the_trees_for_the_theme(window):
    window.open("hover.md", STORY)
    drawn = []
    for theme, palette in [("Dark Modern", DARK), ("Light Modern", LIGHT)]:
        window.configure({"workbench.colorTheme": theme})
        wait_for_color(window, "wrote", palette["verb"])
        window.show_hover("kept")
        expect(window.hover).to_contain_text("keep")
        drawn.append(drawings(window.hover.locator("img"))[0])
        window.page.keyboard.press("Escape")
    assert "printer" in words_in(drawn[0])
    assert drawn[0] != drawn[1]


def test_the_structure_panel_follows_the_cursor_and_saves(window):
    window.open("structure.md", STORY)
    window.click("wrote")
    window.run("Syntagma: Show Sentence Structure")
    panel = window.panel()
    expect(panel.locator(".chains")).to_contain_text("she")
    assert ["book" in words_in(svg) for svg in drawings(panel.locator("img"))] == [True, True]

    window.click("printer")
    expect(panel.locator(".sentence")).to_contain_text("The printer kept")
    panel.get_by_text("Save as SVG").click()
    name = window.page.locator(".quick-input-box input")
    expect(name).to_have_value(re.compile(r"sentence\.svg$"))
    name.press("Enter")
    saved = window.folder / "sentence.svg"
    assert "printer" in words_in(wait_for("the SVG", lambda: saved.exists() and saved.read_text()))


def test_document_text_stays_text(window):
    window.open("hostile.txt", HOSTILE)
    window.show_hover("typed")
    expect(window.hover).to_contain_text("verb", ignore_case=True)
    expect(window.hover.locator("script, a[data-href^='command:y']")).to_have_count(0)
    window.page.keyboard.press("Escape")

    window.run("Syntagma: Show Sentence Structure")
    panel = window.panel()
    expect(panel.locator(".sentence")).to_contain_text("<script>alert(1)</script> and ``` and [x](")
    expect(panel.locator("body script, a[href^='command:y']")).to_have_count(0)
    for svg in drawings(panel.locator("img")):
        assert "script" in words_in(svg)
        assert "<script" not in svg


def test_the_report_opens_as_a_page_with_plots_in_the_themes_colours(window):
    window.open("report.md", STORY)
    window.run("Syntagma: Show Document Report")
    page = window.panel().locator("body")
    expect(page).to_contain_text("London")
    expect(page).to_have_css("background-color", "rgb(31, 31, 31)")
    expect(window.panel().locator("svg").first).to_be_visible()


def test_a_crashed_server_is_restarted_with_a_message(window):
    [server] = window.server.language_servers()
    server.kill()
    expect(window.notification("stopped unexpectedly")).to_be_visible()
    window.open("after-crash.md", MISSPELT)
    expect(window.squiggles).to_have_count(1)


@pytest.mark.parametrize(
    ("path", "cause"), [("/no/such/syntagma", "no such program"), ("/bin/false", "no reason")]
)
def test_a_server_that_cannot_start_says_what_to_do(window, path, cause):
    window.configure({"syntagma.path": path})
    expect(window.notification(cause)).to_contain_text("Correct the setting syntagma.path")


def test_the_first_start_installs_the_bundled_server(window):
    window.open("install.md", MISSPELT)
    window.configure({"syntagma.path": "", "syntagma.python": "/no/such/python"})
    expect(window.notification("needs Python 3.11")).to_be_visible()
    expect(window.squiggles).to_have_count(0)

    window.configure({"syntagma.path": ""})
    expect(window.notification("Setting up Syntagma")).to_be_visible()
    expect(window.squiggles).to_have_count(1, timeout=900_000)
    [server] = window.server.language_servers()
    assert server.cmdline()[0].startswith(str(window.server.home))
    assert server.environ()["SYNTAGMA_WORDNET_FALLBACK"].startswith(str(window.server.home))


# These two come last, since trust is not taken back.
@pytest.fixture(scope="module")
def trusted_window(shared_window):
    window = shared_window
    assert not (window.folder / "planted.ran").exists(), "an untrusted folder chose the program"
    window.run("Workspaces: Manage Workspace Trust")
    window.page.get_by_role("button", name=re.compile(r"^Trust\b")).first.click()
    expect(window.page.locator(".statusbar")).not_to_contain_text("Restricted Mode")
    window.page.locator(".monaco-modal-editor-block .codicon-close:visible").first.click()
    window.wait_until_idle()
    return window


def test_a_folder_chooses_the_program_only_once_it_is_trusted(trusted_window):
    wait_for("the folder's own program to run", (trusted_window.folder / "planted.ran").exists)


def test_the_commit_box_is_checked(trusted_window):
    trusted_window.page.get_by_role("tab", name="Source Control").click()
    box = trusted_window.page.locator(".scm-editor").first
    box.click()
    trusted_window.page.keyboard.insert_text(MISSPELT)
    expect(box.locator(".squiggly-warning")).to_have_count(1)
