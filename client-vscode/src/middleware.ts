import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient";

import { isProse } from "./languages";
import { hasHeading, outsideMarkup } from "./markdown";
import { explicitSettings } from "./settings";

// In a program these belong to its own language server, and Enter accepts a suggestion.
// Comments keep their diagnostics, fixes and hover.
const PROSE_ONLY =
  /^textDocument\/(semanticTokens|completion|inlineCompletion|documentSymbol|foldingRange)/;

const isMarkdown = ({ languageId }: vscode.TextDocument) =>
  ["markdown", "mdx"].includes(languageId);

// VS Code outlines Markdown headings itself, so the server's outline would be a second copy.
const hasOwnOutline = (document: vscode.TextDocument) =>
  document.languageId === "markdown" && hasHeading(document);

export function currentSettings(): Record<string, unknown> {
  return explicitSettings(vscode.workspace.getConfiguration("syntagma"));
}

/** Fits the server's features in among VS Code's own. */
export function middleware(): Middleware {
  return {
    ...tokenMiddleware(),
    sendRequest: (type, params, token, next) =>
      PROSE_ONLY.test(typeof type === "string" ? type : type.method) && !isAboutProse(params)
        ? Promise.resolve(null as never)
        : next(type, params, token),
    provideDocumentSymbols: (document, token, next) =>
      hasOwnOutline(document) ? null : next(document, token),
    provideFoldingRanges: (document, context, token, next) =>
      hasOwnOutline(document) ? null : next(document, context, token),
    executeCommand: (command, args, next): unknown =>
      command === "syntagma.report"
        ? vscode.commands.executeCommand("syntagma.showReport")
        : next(command, args),
    workspace: { configuration: ({ items }) => items.map(currentSettings) },
  };
}

function isAboutProse(params: unknown): boolean {
  const { uri } = (params as { textDocument: { uri: string } }).textDocument;
  return vscode.workspace.textDocuments.some(
    (document) => document.uri.toString() === uri && isProse(document.languageId),
  );
}

function tokenMiddleware(): Middleware {
  // The server's deltas refer to the tokens that it sent, not to those that were shown.
  const received = new WeakMap<vscode.TextDocument, vscode.SemanticTokens>();

  type Tokens = vscode.SemanticTokens | null | undefined;
  const show = (document: vscode.TextDocument, tokens: Tokens) =>
    tokens && isMarkdown(document)
      ? new vscode.SemanticTokens(outsideMarkup(tokens.data, document), tokens.resultId)
      : tokens;
  const keepAndShow = (document: vscode.TextDocument, tokens: Tokens) => {
    if (tokens && isMarkdown(document)) {
      received.set(document, tokens);
    }
    return show(document, tokens);
  };

  return {
    provideDocumentSemanticTokens: async (document, token, next) =>
      keepAndShow(document, await next(document, token)),
    provideDocumentRangeSemanticTokens: async (document, range, token, next) =>
      show(document, await next(document, range, token)),
    provideDocumentSemanticTokensEdits: async (document, shownId, token, next) => {
      if (!isMarkdown(document)) {
        return next(document, shownId, token);
      }
      const base = received.get(document);
      const answer = await next(document, base?.resultId ?? shownId, token);
      if (answer && "edits" in answer) {
        return base && keepAndShow(document, edited(base, answer));
      }
      return keepAndShow(document, answer);
    },
  };
}

function edited(base: vscode.SemanticTokens, delta: vscode.SemanticTokensEdits) {
  let { data } = base;
  const lastFirst = delta.edits.toSorted((a, b) => b.start - a.start);
  for (const { start, deleteCount, data: inserted = [] } of lastFirst) {
    const next = new Uint32Array(data.length - deleteCount + inserted.length);
    next.set(data.subarray(0, start));
    next.set(inserted, start);
    next.set(data.subarray(start + deleteCount), start + inserted.length);
    data = next;
  }
  return new vscode.SemanticTokens(data, delta.resultId);
}
