"""The tests in real editors run only when `.ci/editors` has installed those editors."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).parent
MANUAL = HERE.parents[1] / "docs" / "editors.md"

if "SYNTAGMA_EDITORS" not in os.environ:
    collect_ignore = ["test_emacs.py", "test_neovim.py", "test_vscode.py"]


@pytest.fixture(scope="session")
def documented():
    """Gives the manual's one code block in a language, so that what it prints is what is tested."""

    def block(language):
        manual = MANUAL.read_text(encoding="utf-8")
        [code] = re.findall(rf"^```{language}\n(.*?)^```$", manual, re.DOTALL | re.MULTILINE)
        return code

    return block


@pytest.fixture(scope="session")
def observe():
    """Runs an editor in `folder` and gives what its script wrote to seen.json."""

    def run(folder, *command):
        private = {"HOME": str(folder), "SYNTAGMA_CONFIG_DIR": str(folder / "config")}
        result = subprocess.run(
            command,
            cwd=folder,
            env=os.environ | private | {"LC_ALL": "C.UTF-8"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=600,
            check=False,
        )
        assert result.returncode == 0, result.stdout + result.stderr
        return json.loads((folder / "seen.json").read_text(encoding="utf-8"))

    return run
