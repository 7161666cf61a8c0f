import * as vscode from "vscode";

import { colorSummary } from "../colors";
import { isChecked } from "../editor";
import type { Activity, Supervisor } from "../supervisor";

/** Shows what is coloured and what the server is doing. */
export function showStatusBar(server: Supervisor): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Right, 100);
  item.name = "Syntagma";
  const refresh = () => {
    Object.assign(item, appearance(server.activity));
    const document = vscode.window.activeTextEditor?.document;
    item[document && isChecked(document) ? "show" : "hide"]();
  };
  refresh();

  return vscode.Disposable.from(
    item,
    server.onDidChange(refresh),
    vscode.window.onDidChangeActiveTextEditor(refresh),
    // A change of language reopens the document.
    vscode.workspace.onDidOpenTextDocument(refresh),
    vscode.workspace.onDidChangeConfiguration(refresh),
  );
}

function appearance(activity: Activity): Partial<vscode.StatusBarItem> {
  const running = { command: "syntagma.chooseColors", backgroundColor: undefined };
  switch (activity.kind) {
    case "starting":
      return {
        ...running,
        text: "$(sync~spin) Syntagma: starting",
        tooltip: "Click to show the log",
        command: "syntagma.showLog",
      };
    case "analysing":
      return {
        ...running,
        text: `$(sync~spin) Syntagma: ${colorSummary()}`,
        tooltip: `Analysing: ${activity.done} of ${activity.total} paragraphs`,
      };
    case "idle":
      return {
        ...running,
        text: `$(symbol-color) Syntagma: ${colorSummary()}`,
        tooltip: "Click to choose which words get a colour",
      };
    case "stopped":
      return {
        text: "$(warning) Syntagma: stopped",
        tooltip: `${activity.failure.message}\nClick to retry.`,
        command: "syntagma.restart",
        backgroundColor: new vscode.ThemeColor("statusBarItem.warningBackground"),
      };
  }
}
