HEADINGS = "# Guide\n\nHello.\n\n## Set up\n\nInstall it.\n\n## Use\n\nRun it.\n\n# Index\n"


def test_symbols_nest_as_the_headings_do(editor):
    text = editor.open(HEADINGS)
    guide, index = text.request("documentSymbol")
    assert [each["name"] for each in (guide, *guide["children"], index)] == [
        "Guide",
        "Set up",
        "Use",
        "Index",
    ]
    assert text.under(guide["children"][0]["range"]) == "## Set up\n\nInstall it."
    assert text.under(guide["selectionRange"]) == "Guide"


def test_a_simple_client_gets_a_flat_list(plain_editor):
    symbols = plain_editor.open(HEADINGS).request("documentSymbol")
    assert [(each["name"], each.get("containerName")) for each in symbols] == [
        ("Guide", None),
        ("Set up", "Guide"),
        ("Use", "Guide"),
        ("Index", None),
    ]


def test_each_section_of_several_lines_folds(editor):
    folds = editor.open(HEADINGS).request("foldingRange")
    assert [(each["startLine"], each["endLine"]) for each in folds] == [(0, 10), (4, 6), (8, 10)]


def test_long_text_without_headings_has_topics_unless_it_is_a_program(editor):
    topics = [
        "The baker kneads the dough, and the bread rises in the oven with flour and yeast. " * 3,
        "The rocket leaves its orbit, and the astronaut steers the capsule past the planet. " * 3,
    ]
    lines = [topic for topic in topics for _ in range(8)]
    symbols = editor.open("\n\n".join(lines)).request("documentSymbol")
    assert [each["range"]["start"]["line"] for each in symbols] == [0, 16]
    program = "\n\n".join(f"# {line}" for line in lines)
    assert not editor.open(program, "a.py", language="python").request("documentSymbol")
