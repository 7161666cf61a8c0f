import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import * as vscode from "vscode";

import { Failure, reasonOf } from "./failure";
import { Environment } from "./install/environment";
import { type Host, programFor } from "./install/paths";
import { type Command, run } from "./install/process";

const HOST: Host = { platform: process.platform, home: homedir(), env: process.env };

export interface Located {
  readonly command: Command;
  /** Whether it is the user's own `syntagma.path`, and so not ours to reinstall. */
  readonly isCustom: boolean;
}

/** Finds the server to run, installing it first if need be. */
export class Locator {
  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  async locate(signal: AbortSignal): Promise<Located> {
    const program = configuredProgram("path");
    if (program !== undefined) {
      return { command: { program, args: [] }, isCustom: true };
    }
    const environment = this.environment();
    if (!environment.isReady) {
      await this.install(environment, signal);
    }
    await environment.tidy().catch((error: unknown) => {
      this.log.warn(`Could not delete an earlier environment: ${reasonOf(error)}`);
    });
    return { command: environment.server, isCustom: false };
  }

  discardInstall(): Promise<void> {
    return this.environment().invalidate();
  }

  private environment(): Environment {
    const { context } = this;
    const manifest = readFileSync(context.asAbsolutePath("dist/server/wheel.json"), "utf8");
    const { name, sha256 } = JSON.parse(manifest) as { name: string; sha256: string };
    const path = context.asAbsolutePath(`dist/server/${name}`);
    return new Environment(context.globalStorageUri.fsPath, { path, sha256 }, HOST, run);
  }

  private async install(environment: Environment, superseded: AbortSignal): Promise<void> {
    const location = vscode.ProgressLocation.Notification;
    const options = { location, title: "Setting up Syntagma", cancellable: true };
    await vscode.window.withProgress(options, (progress, token) => {
      const cancelled = new AbortController();
      token.onCancellationRequested(() => cancelled.abort());
      return environment.install({
        python: configuredProgram("python"),
        signal: AbortSignal.any([superseded, cancelled.signal]),
        onStep: (step) => progress.report({ message: `${step}…` }),
        onLine: (line) => this.log.info(line),
      });
    });
  }
}

/** The program that a setting names. An untrusted workspace has no say in it. */
function configuredProgram(key: "path" | "python"): string | undefined {
  const { isTrusted, workspaceFolders } = vscode.workspace;
  const settings = vscode.workspace.getConfiguration("syntagma");
  const value = isTrusted ? settings.get(key) : settings.inspect(key)?.globalValue;
  if (typeof value !== "string" || value.trim() === "") {
    return undefined;
  }
  const program = programFor(
    value,
    isTrusted ? workspaceFolders?.[0]?.uri.fsPath : undefined,
    HOST,
  );
  if (program === undefined) {
    throw new Failure(
      `The setting syntagma.${key} is a relative path, which needs an open and trusted folder. ` +
        "Trust the folder, or give the full path.",
      [key === "path" ? "Open Setting" : "Choose Python"],
    );
  }
  return program;
}
