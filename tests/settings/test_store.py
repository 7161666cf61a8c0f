import pytest

from syntagma.errors import InputError
from syntagma.rules.codes import is_enabled
from syntagma_server.settings import SettingsStore
from syntagma_server.settings.editing import turn_off


@pytest.fixture
def file(tmp_path):
    (tmp_path / "docs").mkdir()
    return tmp_path / "docs" / "a.md"


def test_each_source_outranks_the_one_before(tmp_path, config_home, file):
    (config_home / "config.toml").write_text(
        'dialect = "us"\nengine = "classic"\nsensitivity = "low"\nmax-diagnostics = 5\nwords = "qa"'
    )
    (tmp_path / "pyproject.toml").write_text(
        '[tool.syntagma]\nsensitivity = "high"\ndialect = "ca"'
    )
    editor = {"dialect": "au", "engine": "neural", "sensitivity": "normal", "words": ["qb"]}
    settings = SettingsStore({"syntagma": editor}, [], {"dialect": "en-GB"}).for_path(file)
    options = settings.options
    assert (settings.max_diagnostics, options.engine) == (5, "neural")
    assert (options.sensitivity, options.dialect) == ("high", "gb")
    assert (options.words, settings.problems) == ({"qa", "qb"}, ())


def test_only_the_nearest_project_file_counts(tmp_path, file):
    (tmp_path / "syntagma.toml").write_text('dialect = "gb"\nengine = "classic"')
    (file.parent / "pyproject.toml").write_text('[project]\nname = "syntagma"\nbroken')
    store = SettingsStore()
    assert store.for_path(file).options.dialect == "gb"
    assert store.for_path(file).problems == ()
    (file.parent / "syntagma.toml").write_text('dialect = "us"')
    assert (store.for_path(file).options.dialect, store.for_path(file).options.engine) == (
        "us",
        "auto",
    )


def test_an_editors_spellings_of_keys():
    editor = {
        "colors": {"standardTypes": True, "classes": ["properNoun"]},
        "hover.trees": False,
        "severity": {"grammar": {"article": "info"}, "spelling.*": "error"},
        "wordnetPath": "",
        "dialect": None,
        "trace": {"server": "off"},
    }
    settings = SettingsStore(editor).for_path(None)
    assert settings.problems == ()
    assert (settings.colors.standard_types, settings.hover.trees) == (True, False)
    assert settings.colors.classes == ("properNoun",)
    assert dict(settings.options.severities) == {
        "grammar.article": "information",
        "spelling": "error",
    }


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (
            'dialect = "klingon"',
            "dialect: 'klingon' is not one of any, us, gb, ca, au; using 'any'",
        ),
        ("completion.count = true", "completion.count: true is not a whole number from 1 to 100"),
        ("max_diagnostics = nan", "; using 1000"),
        ("hover = 1", "hover: 1 is not a table"),
        ("dialekt = 1", "dialekt: there is no such setting (did you mean 'dialect'?)"),
        ('disable = ["grammer"]', "disable: there is no rule called 'grammer' (did you mean"),
        ('models.lm = "none.model"', "none.model: No such file or directory; it is ignored"),
        ('rules = [{name = "a"}]', "rules (entry 1): 'pattern' is missing"),
        ('rules = [{name = "a", pattern = "(", message = "b"}]', "rules (entry 1): "),
        ('controlled = [{grammar = "syntagma.toml", files = "*"}]', "controlled (entry 1): "),
    ],
)
def test_a_bad_value_is_named_and_costs_nothing_else(tmp_path, file, line, message):
    (tmp_path / "syntagma.toml").write_text(f'engine = "classic"\n{line}')
    settings = SettingsStore().for_path(file)
    (problem,) = settings.problems
    assert problem.startswith(f"{tmp_path / 'syntagma.toml'}: ") and message in problem
    assert settings.options.engine == "classic"


@pytest.mark.parametrize("content", [b"dialect = ", b"\0\1\2\3" * 9, b"a = " + b"[" * 9000])
def test_a_damaged_file_gives_the_defaults(config_home, content):
    (config_home / "config.toml").write_bytes(content)
    settings = SettingsStore().for_path(None)
    assert settings.options.dialect == "any"
    assert "config.toml" in settings.problems[0]


def test_changes_on_disk_apply_at_once(tmp_path, file):
    store = SettingsStore()
    assert store.for_path(file) is store.for_path(file)
    words = tmp_path / ".syntagma-words.txt"
    words.write_text("qa\n")
    assert store.for_path(file).options.words == {"qa"}
    words.write_text("\ufeff# Names\r\ncafe\u0301  # decomposed\r\nC#\r\n", encoding="utf-16-le")
    assert store.for_path(file).options.words == {"café", "C#"}
    words.unlink()
    assert not store.for_path(file).options.words


def test_globs_start_at_their_settings_file(tmp_path, file):
    (tmp_path / "g.cfg").write_text("S -> 'go'\n")
    (tmp_path / "syntagma.toml").write_text(
        'exclude = ["old/", "/b.md"]\n[[controlled]]\ngrammar = "g.cfg"\nfiles = ["docs/*.md"]'
    )
    store = SettingsStore()
    assert store.for_path(file).options.controlled_grammar == tmp_path / "g.cfg"
    assert store.for_path(tmp_path / "a.md").options.controlled_grammar is None
    names = ["b.md", "docs/b.md", "docs/old/a.md"]
    assert [store.for_path(tmp_path / name).excluded for name in names] == [True, False, True]


def test_a_higher_source_can_reverse_a_switch(config_home):
    (config_home / "config.toml").write_text('disable = "spelling"\nenable = "grammar.article"')
    options = SettingsStore({"enable": ["spelling"], "disable": ["grammar"]}).for_path(None).options
    assert is_enabled("spelling.misspelling", options)
    assert not is_enabled("grammar.article", options)


def test_the_word_lists_of_cspell_and_harper(tmp_path, file):
    (tmp_path / ".harper-dictionary.txt").write_text("qa\n")
    (tmp_path / "terms.txt").write_text("qd\n!banned\n")
    (tmp_path / "base.json").write_text('{"ignoreWords": ["qe"], "import": "cspell.json"}')
    (tmp_path / "cspell.json").write_text(
        """{ // a comment
        "words": ["Qb", "q//c",], "import": ["./base.json", "@cspell/dict-de/cspell-ext.json"],
        "dictionaries": ["terms"], "dictionaryDefinitions": [{"name": "terms", "path": "terms.txt"}]
        }"""
    )
    settings = SettingsStore().for_path(file)
    assert settings.options.words == {"qa", "Qb", "qb", "q//c", "qd", "qe"}
    assert settings.problems == ()


def test_turning_a_rule_off_keeps_the_rest_of_the_file(tmp_path, file):
    project = tmp_path / "pyproject.toml"
    project.write_bytes(
        b'# Ours\r\n[tool.syntagma.hover]\r\ntrees = false\r\n\r\n[b]\r\nc = "d"\r\n'
    )
    store = SettingsStore()
    for _ in range(2):
        assert turn_off("grammar.article", store.for_path(file)) == project
    settings = store.for_path(file)
    assert (settings.options.disable, settings.hover.trees) == ({"grammar.article"}, False)
    saved = project.read_bytes()
    assert saved.startswith(b"# Ours\r\n") and saved.count(b"\n") == saved.count(b"\r\n")
    assert saved.count(b"grammar.article") == 1


def test_a_rule_that_the_editor_enables_can_be_turned_off(tmp_path, file):
    store = SettingsStore({"enable": ["style.repeated-passage"]}, [tmp_path])
    turn_off("style.repeated-passage", store.for_path(file))
    assert not is_enabled("style.repeated-passage", store.for_path(file).options)


def test_a_damaged_file_is_not_overwritten(config_home):
    (config_home / "config.toml").write_text("dialect = ")
    with pytest.raises(InputError, match="not valid TOML"):
        turn_off("spelling", SettingsStore().for_path(None))
    assert (config_home / "config.toml").read_text() == "dialect = "
