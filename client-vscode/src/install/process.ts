import { spawn } from "node:child_process";
import { homedir } from "node:os";
import { createInterface } from "node:readline";

export interface Command {
  readonly program: string;
  readonly args: readonly string[];
}

export interface Outcome {
  readonly succeeded: boolean;
  /** What the command printed on both streams, or why it could not start. */
  readonly lines: readonly string[];
}

export interface RunOptions {
  readonly signal?: AbortSignal;
  readonly onLine?: (line: string) => void;
}

export type Run = (command: Command, options?: RunOptions) => Promise<Outcome>;

export function withArgs(command: Command, ...args: string[]): Command {
  return { program: command.program, args: [...command.args, ...args] };
}

/** Never runs in the workspace, where Windows would look first for the program. */
export function launch(command: Command, env = process.env, signal?: AbortSignal) {
  return spawn(command.program, command.args, { cwd: homedir(), env, signal, windowsHide: true });
}

/** Resolves once the process has gone, however it ended. */
export const run: Run = (command, { signal, onLine } = {}) =>
  new Promise((resolve) => {
    const lines: string[] = [];
    const record = (line: string) => {
      lines.push(line);
      onLine?.(line);
    };
    try {
      const child = launch(command, process.env, signal);
      child.stdin.end();
      createInterface(child.stdout).on("line", record);
      createInterface(child.stderr).on("line", record);
      child.on("error", (error) => record(error.message));
      child.on("close", (code) => resolve({ succeeded: code === 0, lines }));
    } catch (error) {
      // Windows refuses a batch file by throwing, not by an event.
      resolve({ succeeded: false, lines: [String(error)] });
    }
  });
