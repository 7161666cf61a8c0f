"""Fixtures for every test: a private home, the command line, and the optional corpora."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def config_home(tmp_path_factory, monkeypatch):
    """Keeps tests away from the real user's settings and word list."""
    folder = tmp_path_factory.mktemp("config")
    monkeypatch.setenv("SYNTAGMA_CONFIG_DIR", str(folder))
    return folder


@pytest.fixture
def cli(tmp_path):
    """Runs `syntagma` in `tmp_path`, as a user would."""

    def run(*arguments, stdin=None, cwd=tmp_path, env=None):
        return subprocess.run(
            [sys.executable, "-m", "syntagma_server", *map(str, arguments)],
            input=stdin or "",
            cwd=cwd,
            env=os.environ | (env or {}),
            capture_output=True,
            encoding="utf-8",
            check=False,
        )

    return run


@pytest.fixture(scope="session")
def corpora():
    """The corpus folder. Tests that ask for it are skipped unless SYNTAGMA_CORPORA names it."""
    if "SYNTAGMA_CORPORA" not in os.environ:
        pytest.skip("SYNTAGMA_CORPORA is not set")
    return Path(os.environ["SYNTAGMA_CORPORA"]).resolve()
