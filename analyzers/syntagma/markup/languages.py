"""The names of the formats, and which one a file is in."""

from pathlib import PurePath

# By LSP id: the other names that editors and people use, which are also the suffixes.
_DOCUMENTS = {
    "plaintext": "text txt plain",
    "markdown": "md mdown mkd mkdn mdwn rmd qmd quarto myst gfm pandoc",
    "mdx": "",
    "latex": "tex ltx plaintex",
    "restructuredtext": "rst rest",
    "html": "htm xhtml",
    "asciidoc": "adoc asciidoctor",
    "org": "",
    "typst": "typ",
    "git-commit": "gitcommit commit scminput jjdescription",
}
# By LSP id: the Pygments lexer, then the other names.
_PROGRAMS = {
    "c": "c h",
    "clojure": "clojure clj cljs cljc",
    "cmake": "cmake",
    "cpp": "cpp cc cxx c++ hpp hh hxx cu",
    "csharp": "csharp cs c#",
    "css": "css",
    "dart": "dart",
    "dockerfile": "docker",
    "elixir": "elixir ex exs",
    "emacs-lisp": "elisp el",
    "erlang": "erlang erl hrl",
    "fsharp": "fsharp fs",
    "go": "go golang",
    "groovy": "groovy gradle",
    "haskell": "haskell hs",
    "java": "java",
    "javascript": "javascript js mjs cjs jsx javascriptreact",
    "julia": "julia jl",
    "kotlin": "kotlin kt kts",
    "lua": "lua",
    "makefile": "make mk",
    "nix": "nix",
    "objective-c": "objective-c objc mm",
    "ocaml": "ocaml ml mli",
    "perl": "perl pl pm",
    "php": "php",
    "powershell": "powershell ps1 psm1",
    "proto": "protobuf",
    "python": "python py pyi pyw",
    "r": "r",
    "ruby": "ruby rb rake",
    "rust": "rust rs",
    "scala": "scala sbt",
    "scss": "scss less",
    "shellscript": "bash sh zsh shell",
    "sql": "sql",
    "swift": "swift",
    "terraform": "terraform tf hcl",
    "toml": "toml",
    "typescript": "typescript ts mts cts tsx typescriptreact",
    "yaml": "yaml yml",
    "zig": "zig",
}
LEXERS = {language: names.split()[0] for language, names in _PROGRAMS.items()}
LANGUAGES = (*_DOCUMENTS, *_PROGRAMS)
_BY_NAME = {
    name: language
    for language, names in (_DOCUMENTS | _PROGRAMS).items()
    for name in (language, *names.split())
}
_BY_FILE_NAME = {
    **dict.fromkeys("commit_editmsg merge_msg squash_msg tag_editmsg".split(), "git-commit"),
    **dict.fromkeys("readme changelog changes news contributing todo".split(), "plaintext"),
    **dict.fromkeys(["makefile", "gnumakefile"], "makefile"),
    **dict.fromkeys(["dockerfile", "containerfile"], "dockerfile"),
    "cmakelists.txt": "cmake",
}


def language_named(name: str) -> str | None:
    """The LSP id for any of a language's names."""
    return _BY_NAME.get(name.strip().lower().removeprefix("."))


def language_for(path: str | None, language_id: str | None = None) -> str | None:
    """The language of a file, or None if it is none that can be read.

    An editor's id decides, except that editors call whatever they do not know plain text, and
    MDX Markdown: the file's name then says more.
    """
    declared = language_named(language_id or "")
    file = PurePath(path or "")
    named = _BY_FILE_NAME.get(file.name.lower()) or language_named(file.suffix)
    if declared == "plaintext" or (declared, named) == ("markdown", "mdx"):
        return named or declared
    return declared or named
