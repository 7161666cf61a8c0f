"""Which function handles each message, and the type that its parameters must have."""

from collections.abc import Callable
from typing import Any

from lsprotocol import types as lsp

from syntagma_server.lsp import (
    actions,
    chains,
    commands,
    completion,
    configuration,
    hover,
    lifecycle,
    outline,
    pull,
    rename,
    report,
    structure,
    sync,
    tokens,
)
from syntagma_server.lsp.server import Server

# A handler of a notification is a plain function, so that messages take effect in their order.
ROUTES: dict[str, tuple[Any, Callable[[Server, Any], object]]] = {
    lsp.INITIALIZE: (dict[str, Any], lifecycle.initialize),
    lsp.INITIALIZED: (Any, configuration.initialized),
    lsp.SHUTDOWN: (Any, lifecycle.shutdown),
    lsp.EXIT: (Any, lifecycle.exit_now),
    lsp.WORKSPACE_DID_CHANGE_CONFIGURATION: (Any, configuration.did_change_configuration),
    lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES: (Any, configuration.did_change_files),
    lsp.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS: (
        lsp.DidChangeWorkspaceFoldersParams,
        configuration.did_change_folders,
    ),
    lsp.TEXT_DOCUMENT_DID_OPEN: (lsp.DidOpenTextDocumentParams, sync.did_open),
    lsp.TEXT_DOCUMENT_DID_CHANGE: (lsp.DidChangeTextDocumentParams, sync.did_change),
    lsp.TEXT_DOCUMENT_DID_SAVE: (lsp.DidSaveTextDocumentParams, sync.did_save),
    lsp.TEXT_DOCUMENT_DID_CLOSE: (lsp.DidCloseTextDocumentParams, sync.did_close),
    lsp.TEXT_DOCUMENT_DIAGNOSTIC: (lsp.DocumentDiagnosticParams, pull.pull),
    lsp.TEXT_DOCUMENT_CODE_ACTION: (lsp.CodeActionParams, actions.code_actions),
    lsp.WORKSPACE_EXECUTE_COMMAND: (lsp.ExecuteCommandParams, commands.execute),
    lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL: (lsp.SemanticTokensParams, tokens.full),
    lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL_DELTA: (lsp.SemanticTokensDeltaParams, tokens.delta),
    lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE: (lsp.SemanticTokensRangeParams, tokens.in_range),
    lsp.TEXT_DOCUMENT_HOVER: (lsp.HoverParams, hover.hover),
    lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT: (lsp.DocumentHighlightParams, chains.highlight),
    lsp.TEXT_DOCUMENT_REFERENCES: (lsp.ReferenceParams, chains.references),
    lsp.TEXT_DOCUMENT_DEFINITION: (lsp.DefinitionParams, chains.definition),
    lsp.TEXT_DOCUMENT_INLAY_HINT: (lsp.InlayHintParams, chains.pronoun_hints),
    lsp.TEXT_DOCUMENT_COMPLETION: (lsp.CompletionParams, completion.complete),
    lsp.TEXT_DOCUMENT_INLINE_COMPLETION: (lsp.InlineCompletionParams, completion.complete_inline),
    lsp.TEXT_DOCUMENT_PREPARE_RENAME: (lsp.PrepareRenameParams, rename.prepare),
    lsp.TEXT_DOCUMENT_RENAME: (lsp.RenameParams, rename.rename),
    lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL: (lsp.DocumentSymbolParams, outline.symbols),
    lsp.TEXT_DOCUMENT_FOLDING_RANGE: (lsp.FoldingRangeParams, outline.folding_ranges),
    "syntagma/sentenceStructure": (structure.StructureParams, structure.sentence_structure),
    "syntagma/didChangeTheme": (structure.ThemeParams, structure.did_change_theme),
    "syntagma/report": (report.ReportParams, report.report),
}
