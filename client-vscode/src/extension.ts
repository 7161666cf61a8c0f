import * as vscode from "vscode";

import { chooseColors } from "./colors";
import { editorForCommand } from "./editor";
import { Supervisor } from "./supervisor";
import { REVEAL_COMMAND, SAVE_COMMAND } from "./views/pages";
import { ReportPanel } from "./views/report";
import { showStatusBar } from "./views/statusBar";
import { StructurePanel } from "./views/structure";

let running: Supervisor | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Syntagma", { log: true });
  const server = new Supervisor(context, log);
  context.subscriptions.push(
    log,
    showStatusBar(server),
    ...registerCommands(server, log),
    vscode.workspace.onDidChangeConfiguration((change) => applySettings(server, change)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.window.onDidChangeActiveColorTheme(() => server.connection?.sendTheme()),
  );
  running = server;
  // Not awaited: a first start installs for a while, and the commands should work meanwhile.
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

function registerCommands(server: Supervisor, log: vscode.LogOutputChannel): vscode.Disposable[] {
  const structure = new StructurePanel(server);
  const report = new ReportPanel(server);
  const commands = {
    "syntagma.chooseColors": chooseColors,
    "syntagma.showStructure": () => structure.show(),
    [SAVE_COMMAND]: () => structure.save(),
    [REVEAL_COMMAND]: (...place: [number, number, number, number]) =>
      structure.reveal(new vscode.Range(...place)),
    "syntagma.showReport": () => report.show(),
    "syntagma.fixDocument": () => fixDocument(server),
    "syntagma.restart": () => server.restart(),
    "syntagma.reinstall": () => server.restart({ reinstall: true }),
    "syntagma.showLog": () => log.show(true),
  };
  return Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(name, run));
}

async function fixDocument(server: Supervisor): Promise<void> {
  const editor = editorForCommand();
  if (editor && (await server.whenRunning())) {
    await vscode.commands.executeCommand("syntagma.fixAll", editor.document.uri.toString());
  }
}

async function applySettings(server: Supervisor, change: vscode.ConfigurationChangeEvent) {
  if (["syntagma.path", "syntagma.python"].some((name) => change.affectsConfiguration(name))) {
    await server.restart();
  } else if (change.affectsConfiguration("syntagma")) {
    await server.connection?.sendSettings();
  }
}
