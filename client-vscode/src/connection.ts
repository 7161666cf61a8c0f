import type { ChildProcess } from "node:child_process";
import * as vscode from "vscode";
import {
  CloseAction,
  DidChangeConfigurationNotification,
  ErrorAction,
  type InitializeParams,
  LanguageClient,
  type LanguageClientOptions,
  MessageType,
  ShowMessageNotification,
  type ShowMessageParams,
} from "vscode-languageclient/node";

import { withoutLinks } from "./failure";
import { type Command, launch, withArgs } from "./install/process";
import { DOCUMENT_SELECTOR } from "./languages";
import { currentSettings, middleware } from "./middleware";
import { type Theme, ThemeNotification } from "./protocol";

export function currentTheme(): Theme {
  const { Light, HighContrastLight } = vscode.ColorThemeKind;
  return [Light, HighContrastLight].includes(vscode.window.activeColorTheme.kind)
    ? "light"
    : "dark";
}

export interface ConnectionOptions {
  readonly command: Command;
  readonly wordnet: string;
  readonly log: vscode.LogOutputChannel;
  readonly onClosed: () => void;
}

/** One run of the server process, and the client that talks to it. */
export class Connection extends LanguageClient {
  private readonly child: ChildProcess;
  private lastWords = "";

  constructor({ command, wordnet, log, onClosed }: ConnectionOptions) {
    // The server tries this folder last, so that a user's own WordNet wins.
    const env = { ...process.env, SYNTAGMA_WORDNET_FALLBACK: wordnet };
    const child = launch(withArgs(command, "serve", "--stdio"), env);
    const spawned = () =>
      child.pid === undefined
        ? Promise.reject(new Error(`Could not run ${command.program}`))
        : Promise.resolve(child);
    super("syntagma", "Syntagma", spawned, clientOptions(log, onClosed));
    this.child = child;
    this.onNotification(ShowMessageNotification.type, showMessage);
    child.on("error", (error) => log.error(error));
    child.stderr.on("data", (chunk) => {
      this.lastWords = (this.lastWords + String(chunk)).slice(-1000);
    });
  }

  /** The best short account of why the process is not running. */
  get cause(): string {
    if (this.child.pid === undefined) {
      return "no such program, or no permission to run it";
    }
    const lastLine = this.lastWords.trim().split("\n").at(-1) ?? "";
    return lastLine.trim().slice(0, 200) || "it gave no reason";
  }

  /** Logs without a pop-up: the supervisor shows one message that says what to do. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  /** Asks for pushed diagnostics: the client pulls only for tabs, and the commit box is no tab. */
  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    delete params.capabilities.textDocument?.diagnostic;
  }

  async sendSettings(): Promise<void> {
    const settings = { syntagma: currentSettings() };
    await this.sendNotification(DidChangeConfigurationNotification.type, { settings });
  }

  async sendTheme(): Promise<void> {
    await this.sendNotification(ThemeNotification, { theme: currentTheme() });
  }

  /** Ends the process, whatever state it is in. */
  async close(): Promise<void> {
    if (this.isRunning()) {
      await this.stop().catch((error: unknown) => this.error("The server did not stop.", error));
    }
    this.child.kill();
  }
}

function showMessage({ type, message }: ShowMessageParams): void {
  const text = withoutLinks(message);
  if (type === MessageType.Error) {
    void vscode.window.showErrorMessage(text);
  } else if (type === MessageType.Warning) {
    void vscode.window.showWarningMessage(text);
  } else {
    void vscode.window.showInformationMessage(text);
  }
}

function clientOptions(log: vscode.LogOutputChannel, onClosed: () => void): LanguageClientOptions {
  return {
    documentSelector: DOCUMENT_SELECTOR,
    outputChannel: log,
    middleware: middleware(),
    // A hover quotes the document, so it must not be able to run commands or hold HTML.
    markdown: { isTrusted: false, supportHtml: false },
    initializationOptions: () => ({
      ...currentSettings(),
      client: { svg: true, theme: currentTheme(), status: true },
    }),
    initializationFailedHandler: () => false,
    errorHandler: {
      error: () => ({ action: ErrorAction.Continue, handled: true }),
      closed: () => {
        // Only after the client has finished cleaning up.
        setImmediate(onClosed);
        return { action: CloseAction.DoNotRestart, handled: true };
      },
    },
  };
}
