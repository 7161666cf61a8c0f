import { homedir } from "node:os";
import * as vscode from "vscode";

import { currentTheme } from "../connection";
import { editorForCommand, isChecked } from "../editor";
import { reasonOf } from "../failure";
import { type Structure, StructureRequest } from "../protocol";
import type { Supervisor } from "../supervisor";
import { noticePage, REVEAL_COMMAND, SAVE_COMMAND, structurePage } from "./pages";

// Long enough that a held arrow key or a typed word makes one request.
const FOLLOW_DELAY_MS = 200;

/** The panel that draws the sentence at the cursor. */
export class StructurePanel {
  private panel?: vscode.WebviewPanel;
  private editor?: vscode.TextEditor;
  private shown?: Structure;
  private delay?: NodeJS.Timeout;
  private request?: vscode.CancellationTokenSource;

  constructor(private readonly server: Supervisor) {}

  async show(): Promise<void> {
    const editor = editorForCommand();
    if (!editor || !(await this.server.whenRunning())) {
      return;
    }
    this.editor = editor;
    this.panel ??= this.open();
    this.panel.reveal(undefined, true);
    await this.update();
  }

  async save(): Promise<void> {
    const { shown, editor } = this;
    if (!shown || !editor) {
      return;
    }
    const { uri } = editor.document;
    const folder =
      uri.scheme === "file" ? vscode.Uri.joinPath(uri, "..") : vscode.Uri.file(homedir());
    const target = await vscode.window.showSaveDialog({
      defaultUri: vscode.Uri.joinPath(folder, "sentence.svg"),
      filters: { "SVG image": ["svg"] },
    });
    if (target) {
      await vscode.workspace.fs.writeFile(target, Buffer.from(shown.svg));
    }
  }

  async reveal(selection: vscode.Range): Promise<void> {
    if (this.editor) {
      const { document, viewColumn } = this.editor;
      await vscode.window.showTextDocument(document, { viewColumn, selection });
    }
  }

  private open(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "syntagma.structure",
      "Sentence Structure",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableCommandUris: [SAVE_COMMAND, REVEAL_COMMAND], localResourceRoots: [] },
    );
    const listeners = vscode.Disposable.from(
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.window.onDidChangeActiveColorTheme(() => this.follow(this.editor)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document === this.editor?.document) {
          this.follow(this.editor);
        }
      }),
      panel.onDidChangeViewState(() => this.follow(this.editor)),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      this.request?.cancel();
      this.panel = this.shown = undefined;
    });
    return panel;
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (editor && isChecked(editor.document)) {
      this.editor = editor;
      this.request?.cancel();
      clearTimeout(this.delay);
      this.delay = setTimeout(() => void this.update(), FOLLOW_DELAY_MS);
    }
  }

  private async update(): Promise<void> {
    const { connection } = this.server;
    if (!this.panel?.visible || !this.editor || this.editor.document.isClosed || !connection) {
      return;
    }
    this.request?.cancel();
    this.request = new vscode.CancellationTokenSource();
    const { token } = this.request;
    const { document, selection } = this.editor;
    const params = {
      ...connection.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.active),
      theme: currentTheme(),
    };
    const content = await connection.sendRequest(StructureRequest, params, token).then(
      (structure) => structure ?? "Put the cursor in a sentence to see its structure.",
      (error: unknown) => `This sentence could not be analysed: ${reasonOf(error)}`,
    );
    if (!token.isCancellationRequested) {
      this.draw(content);
    }
  }

  private draw(content: Structure | string): void {
    // Drawing reloads the page, which loses the reader's place in it.
    if (!this.panel || JSON.stringify(content) === JSON.stringify(this.shown)) {
      return;
    }
    const isNotice = typeof content === "string";
    this.shown = isNotice ? undefined : content;
    this.panel.webview.html = isNotice ? noticePage(content) : structurePage(content);
  }
}
