"""Draws the README's picture of VS Code. Run it as `.ci/editors screenshot [THEME [FILE]]`."""

import argparse
import tempfile
from pathlib import Path

from playwright.sync_api import expect

from tests.editors.vscode import EXTENSION, vscode, wait_for

TEXT = """\
# The lighthouse keeper

Nora Quill left Glasgow in March 1921 with two heavy
trunks and a telescope. For eleven years she quietly
kept the lamp burning for the Northern Lighthouse Board.

Her [weather diary](diary.md) is still the best record
of those winters, when the supply boat rarely came.

She did not recieve many letters from home.
"""
SETTINGS = {
    "breadcrumbs.enabled": False,
    "editor.fontSize": 14,
    "editor.lightbulb.enabled": "off",
    "editor.occurrencesHighlight": "off",
    "editor.renderLineHighlight": "none",
    "editor.scrollBeyondLastLine": False,
    "editor.wordWrap": "on",
    "security.workspace.trust.enabled": False,
    "window.commandCenter": False,
    "window.customTitleBarVisibility": "never",
    "workbench.activityBar.location": "hidden",
    "workbench.layoutControl.enabled": False,
}
DISPLAY = {"viewport": {"width": 1200, "height": 660}, "device_scale_factor": 1.5}


def stage(window):
    (window.folder / "lighthouse.md").write_text(TEXT, encoding="utf-8")
    window.load("lighthouse.md")
    window.run("View: Close Primary Side Bar")
    wait_for("colours", lambda: window.color("Glasgow") != window.color("trunks"))
    expect(window.squiggles.first).to_be_visible()
    window.click("recieve")
    window.run("Syntagma: Show Sentence Structure")
    expect(window.panel().locator("img").first).to_be_visible()
    window.wait_until_idle()
    window.show_fixes("recieve")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("theme", nargs="?", default="Dark Modern")
    parser.add_argument("file", nargs="?", default=EXTENSION.parent / "docs/images/vscode.png")
    arguments = parser.parse_args()
    settings = SETTINGS | {"workbench.colorTheme": arguments.theme}
    with tempfile.TemporaryDirectory() as root, vscode(Path(root), settings, **DISPLAY) as window:
        stage(window)
        window.page.screenshot(path=arguments.file)


if __name__ == "__main__":
    main()
