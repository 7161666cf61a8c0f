import * as vscode from "vscode";

import { Connection } from "./connection";
import { Failure, reasonOf, type Remedy, withoutLinks } from "./failure";
import { type Located, Locator } from "./locate";
import { StatusNotification } from "./protocol";

const MOST_RESTARTS = 2;
const RESTART_WINDOW_MS = 5 * 60 * 1000;

export type Activity =
  | { readonly kind: "starting" | "idle" }
  | { readonly kind: "analysing"; readonly done: number; readonly total: number }
  | { readonly kind: "stopped"; readonly failure: Failure };

const REMEDIES: Record<Remedy, [command: string, ...args: unknown[]]> = {
  Retry: ["syntagma.restart"],
  Reinstall: ["syntagma.reinstall"],
  "Get Python": ["vscode.open", vscode.Uri.parse("https://www.python.org/downloads/")],
  "Choose Python": ["workbench.action.openSettings", "syntagma.python"],
  "Open Setting": ["workbench.action.openSettings", "syntagma.path"],
  "Show Log": ["syntagma.showLog"],
};

/** Keeps one server running, and tells the user what to do when it cannot. */
export class Supervisor {
  activity: Activity = { kind: "starting" };
  private readonly changed = new vscode.EventEmitter<Activity>();
  readonly onDidChange = this.changed.event;

  private readonly locator: Locator;
  private current?: Connection;
  private attempt = new AbortController();
  private pending = Promise.resolve();
  private crashes: number[] = [];

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.locator = new Locator(context, log);
  }

  /** The connection, while the server runs. */
  get connection(): Connection | undefined {
    return this.current?.isRunning() ? this.current : undefined;
  }

  /** Waits for a start that is under way. Explains itself if there is no server after that. */
  async whenRunning(): Promise<Connection | undefined> {
    await this.pending;
    this.explain();
    return this.connection;
  }

  restart({ reinstall = false } = {}): Promise<void> {
    const stopped = this.stop();
    const { signal } = this.attempt;
    this.report({ kind: "starting" });
    this.pending = stopped
      .then(() => (reinstall ? this.locator.discardInstall() : undefined))
      .then(() => this.start(signal))
      .catch((error: unknown) => {
        if (!signal.aborted) {
          this.fail(error instanceof Failure ? error : unexpected(error));
        }
      });
    return this.pending;
  }

  /** Stops the server, and any install or start that is under way. */
  async stop(): Promise<void> {
    this.attempt.abort();
    this.attempt = new AbortController();
    const { current, pending } = this;
    this.current = undefined;
    await Promise.all([current?.close(), pending]);
  }

  /** Shows why the server is stopped, if it is, with buttons for the ways out. */
  explain(): void {
    if (this.activity.kind === "stopped") {
      const { message, remedies } = this.activity.failure;
      void vscode.window.showErrorMessage(withoutLinks(message), ...remedies).then(apply);
    }
  }

  private async start(signal: AbortSignal): Promise<void> {
    const located = await this.locator.locate(signal);
    signal.throwIfAborted();
    this.log.info(`Starting ${located.command.program}`);
    let started = false;
    const connection: Connection = new Connection({
      command: located.command,
      wordnet: this.context.asAbsolutePath("dist/wordnet"),
      log: this.log,
      onClosed: () => {
        if (started && !signal.aborted) {
          this.recover(located, connection.cause);
        }
      },
    });
    this.current = connection;
    connection.onNotification(StatusNotification, ({ busy, done, total }) => {
      if (!signal.aborted) {
        this.report(busy ? { kind: "analysing", done, total } : { kind: "idle" });
      }
    });
    try {
      await connection.start();
    } catch {
      await connection.close();
      throw serverFailure("could not start", located, connection.cause);
    }
    started = true;
    if (this.activity.kind === "starting" && !signal.aborted) {
      this.report({ kind: "idle" });
    }
  }

  private recover(located: Located, cause: string): void {
    const now = Date.now();
    this.crashes = [...this.crashes.filter((time) => now - time < RESTART_WINDOW_MS), now];
    if (this.crashes.length > MOST_RESTARTS) {
      this.crashes = [];
      this.fail(serverFailure("keeps crashing", located, cause));
      return;
    }
    const message =
      "Syntagma's server stopped unexpectedly and is being restarted. " +
      "If this happens again, look in the log for the cause.";
    void vscode.window.showWarningMessage<Remedy>(message, "Show Log").then(apply);
    void this.restart();
  }

  private fail(failure: Failure): void {
    this.log.error(failure.message);
    this.report({ kind: "stopped", failure });
    this.explain();
  }

  private report(activity: Activity): void {
    this.activity = activity;
    this.changed.fire(activity);
  }
}

function apply(remedy: Remedy | undefined): void {
  if (remedy) {
    void vscode.commands.executeCommand(...REMEDIES[remedy]);
  }
}

function serverFailure(fault: string, { command, isCustom }: Located, cause: string): Failure {
  return isCustom
    ? new Failure(
        `Syntagma's server "${command.program}" ${fault} (${cause}). ` +
          "Correct the setting syntagma.path, or clear it to use the bundled server.",
        ["Open Setting", "Retry", "Show Log"],
      )
    : new Failure(
        `Syntagma's server ${fault} (${cause}). Reinstall it, or look in the log for the cause.`,
        ["Reinstall", "Retry", "Show Log"],
      );
}

function unexpected(error: unknown): Failure {
  return new Failure(
    `Syntagma could not start (${reasonOf(error)}). Retry, or install the extension again.`,
    ["Retry", "Show Log"],
  );
}
