import { existsSync } from "node:fs";
import { mkdir, readdir, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";

import { Failure, reasonOf } from "../failure";
import { withLock } from "./lock";
import { type Host, interpreterIn } from "./paths";
import { type Command, type Run, withArgs } from "./process";
import { findPython } from "./python";

const PREFIX = "env-";
// Written last, so a folder without it is an unfinished install. Its date is that of the last use.
const READY = "ready";
// After an upgrade, windows that are still open go on running the earlier environment.
const KEEP_UNUSED_MS = 7 * 24 * 60 * 60 * 1000;

export interface Wheel {
  readonly path: string;
  readonly sha256: string;
}

export interface Installation {
  /** The interpreter that the user chose, if any. */
  readonly python?: string;
  readonly signal: AbortSignal;
  readonly onStep: (step: string) => void;
  readonly onLine: (line: string) => void;
}

/** A private Python environment for one wheel. A different wheel gets a different folder. */
export class Environment {
  private readonly folder: string;
  private readonly python: Command;

  constructor(
    private readonly storage: string,
    private readonly wheel: Wheel,
    private readonly host: Host,
    private readonly run: Run,
  ) {
    // A short name leaves room under Windows's limit on the length of a path.
    this.folder = join(storage, PREFIX + wheel.sha256.slice(0, 10));
    // -I keeps PYTHONPATH and the working folder from supplying modules.
    this.python = { program: interpreterIn(this.folder, host), args: ["-I"] };
  }

  get server(): Command {
    return withArgs(this.python, "-m", "syntagma_server");
  }

  /** False too when the Python that it links to has been removed. */
  get isReady(): boolean {
    return existsSync(join(this.folder, READY)) && existsSync(this.python.program);
  }

  async install(installation: Installation): Promise<void> {
    const { signal, onStep } = installation;
    try {
      onStep("looking for Python");
      const base = await findPython(this.host, this.run, installation.python);
      await mkdir(this.storage, { recursive: true });
      onStep("waiting for another window's install");
      await withLock(join(this.storage, "install.lock"), signal, async () => {
        if (!this.isReady) {
          await this.build(base, installation);
        }
      });
    } catch (error) {
      if (signal.aborted) {
        const message = "Syntagma's install was interrupted. Retry to start checking text.";
        throw new Failure(message, ["Retry"]);
      }
      throw error instanceof Failure ? error : installFailure([reasonOf(error)]);
    }
  }

  /** Makes the next start install afresh. */
  async invalidate(): Promise<void> {
    await rm(join(this.folder, READY), { force: true });
  }

  /** Records this environment as in use, and deletes those that no longer are. */
  async tidy(): Promise<void> {
    await writeFile(join(this.folder, READY), "");
    const names = (await readdir(this.storage)).filter((name) => name.startsWith(PREFIX));
    for (const folder of names.map((name) => join(this.storage, name))) {
      const used = await stat(join(folder, READY)).catch(() => stat(folder));
      if (Date.now() - used.mtimeMs > KEEP_UNUSED_MS) {
        await remove(folder);
      }
    }
  }

  private async build(base: Command, { signal, onStep, onLine }: Installation): Promise<void> {
    const step = async (name: string, command: Command) => {
      signal.throwIfAborted();
      onStep(name);
      const outcome = await this.run(command, { signal, onLine });
      if (!outcome.succeeded) {
        throw installFailure(outcome.lines);
      }
    };
    const pip = withArgs(this.python, "-m", "pip", "--disable-pip-version-check", "--no-input");
    await remove(this.folder);
    try {
      await step("creating an environment", withArgs(base, "-I", "-m", "venv", this.folder));
      // By path, never by name: a package called syntagma in an index is not this one.
      // --no-user overrides a pip configuration that would install outside the environment.
      // --no-compile leaves Python to compile the few modules that the server imports.
      await step(
        "installing the server and its dependencies",
        withArgs(pip, "install", "--no-user", "--no-compile", "--prefer-binary", this.wheel.path),
      );
      await step("checking the server", withArgs(this.server, "--version"));
      await writeFile(join(this.folder, READY), "");
    } catch (error) {
      await remove(this.folder);
      throw error;
    }
  }
}

function remove(folder: string): Promise<void> {
  // On Windows a virus scanner may hold a new file for a moment.
  return rm(folder, { recursive: true, force: true, maxRetries: 5 });
}

// The first match wins: pip also reports a dead network as a missing distribution.
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/No space left|ENOSPC|not enough space/i, "Free about 500 MB of disk space, then retry."],
  [
    /Retrying \(Retry|ConnectionError|ProxyError|SSLError|timed out/i,
    "The install downloads the server's dependencies once. " +
      "Check your connection and pip's proxy settings, then retry.",
  ],
  [
    /No matching distribution|Failed (building|to build)/i,
    "A dependency is not available for this Python. Choose another version in syntagma.python.",
  ],
];

function installFailure(lines: readonly string[]): Failure {
  const printed = lines.map((line) => line.trim()).filter(Boolean);
  const cause = printed.findLast((line) => /error/i.test(line)) ?? printed.at(-1) ?? "no output";
  const advice = ADVICE.find(([sign]) => printed.some((line) => sign.test(line)))?.[1];
  return new Failure(
    `Syntagma could not install its server (${cause.slice(0, 200)}). ` +
      (advice ?? "See the log for the cause, then retry."),
    ["Retry", "Show Log", "Choose Python"],
  );
}
