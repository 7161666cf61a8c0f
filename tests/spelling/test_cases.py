"""Small, model-labelled inputs of the kinds that users of other checkers report."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

LINES = Path(__file__).with_name("cases.jsonl").read_text("utf-8").split("\n")
CASES = {
    f"{number}{case['suffix']}": case
    for number, case in enumerate(map(json.loads, filter(None, LINES)))
}


@pytest.fixture(scope="module")
def findings(tmp_path_factory):
    """What one run of `syntagma check`, with default settings, finds in all the cases."""
    folder = tmp_path_factory.mktemp("cases")
    for name, case in CASES.items():
        (folder / name).write_bytes(case["text"].encode())
    result = subprocess.run(
        [sys.executable, "-m", "syntagma_server", "check", "--format", "json", *CASES],
        cwd=folder,
        env=os.environ | {"SYNTAGMA_CONFIG_DIR": str(folder / "config")},
        capture_output=True,
        check=False,
    )
    assert result.returncode == 1, result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]


@pytest.mark.parametrize("name", CASES, ids=[case["name"] for case in CASES.values()])
def test_only_the_expected_words_are_flagged_and_the_first_fix_is_right(findings, name):
    text, expected = CASES[name]["text"], CASES[name]["expect"]
    found = [finding for finding in findings if finding["path"] == name]
    assert [text[f["start"] : f["end"]] for f in found] == [each["word"] for each in expected]
    for finding, each in zip(found, expected, strict=True):
        if each["fix"] is not None:
            assert finding["suggestions"][0] == each["fix"]
