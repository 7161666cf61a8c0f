import * as vscode from "vscode";

import { DOCUMENT_SELECTOR } from "./languages";

export function isChecked(document: vscode.TextDocument): boolean {
  return vscode.languages.match(DOCUMENT_SELECTOR, document) > 0;
}

/** The editor that a command is about: the active one, or the one beside a focused panel. */
export function editorForCommand(): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editors = activeTextEditor ? [activeTextEditor] : visibleTextEditors;
  const editor = editors.find(({ document }) => isChecked(document));
  if (!editor) {
    void vscode.window.showInformationMessage("Open a document that Syntagma checks first.");
  }
  return editor;
}
