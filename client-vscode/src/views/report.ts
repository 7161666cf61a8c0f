import { posix } from "node:path";
import * as vscode from "vscode";

import { editorForCommand } from "../editor";
import { reasonOf } from "../failure";
import { ReportRequest } from "../protocol";
import type { Supervisor } from "../supervisor";
import { noticePage, reportPage } from "./pages";

/** The page that shows a document's report. It is drawn again when the document is saved. */
export class ReportPanel {
  private panel?: vscode.WebviewPanel;
  private document?: vscode.TextDocument;
  private request?: vscode.CancellationTokenSource;

  constructor(private readonly server: Supervisor) {}

  async show(): Promise<void> {
    const document = editorForCommand()?.document;
    if (!document || !(await this.server.whenRunning())) {
      return;
    }
    this.document = document;
    this.panel ??= this.open();
    this.panel.title = `Report: ${posix.basename(document.uri.path)}`;
    this.panel.webview.html = noticePage("Reading the document…");
    this.panel.reveal(undefined, true);
    await this.update(this.panel, document);
  }

  private open(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "syntagma.report",
      "Report",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableFindWidget: true, localResourceRoots: [] },
    );
    const onSave = vscode.workspace.onDidSaveTextDocument((document) => {
      if (document === this.document && panel.visible) {
        void this.update(panel, document);
      }
    });
    panel.onDidDispose(() => {
      onSave.dispose();
      this.request?.cancel();
      this.panel = undefined;
    });
    return panel;
  }

  private async update(panel: vscode.WebviewPanel, document: vscode.TextDocument): Promise<void> {
    const { connection } = this.server;
    if (!connection) {
      return;
    }
    this.request?.cancel();
    this.request = new vscode.CancellationTokenSource();
    const { token } = this.request;
    const textDocument = connection.code2ProtocolConverter.asTextDocumentIdentifier(document);
    const html = await connection
      .sendRequest(ReportRequest, { textDocument, format: "html" }, token)
      .then(
        ({ content }) => reportPage(content),
        (error: unknown) => noticePage(`The report could not be made: ${reasonOf(error)}`),
      );
    if (!token.isCancellationRequested) {
      panel.webview.html = html;
    }
  }
}
