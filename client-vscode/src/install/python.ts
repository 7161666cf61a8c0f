import { win32 } from "node:path";

import { Failure } from "../failure";
import type { Host } from "./paths";
import { type Command, type Run, withArgs } from "./process";

const OLDEST_MINOR = 11;
const MINORS = [14, 13, 12, OLDEST_MINOR];
const NEEDED = `Syntagma needs Python 3.${OLDEST_MINOR} or newer`;

// Valid in every Python 3. Debian ships ensurepip apart, and venv is useless without it.
const PROBE =
  "import importlib.util as u, sys; " +
  "print('python', sys.version_info[1], u.find_spec('ensurepip') is not None)";

const bare = (program: string): Command => ({ program, args: [] });

/** Where Python may be, best first. An editor started from the desktop often has a short PATH. */
export function candidates(host: Host): Command[] {
  if (host.platform === "win32") {
    const local = host.env.LOCALAPPDATA ?? win32.join(host.home, "AppData", "Local");
    const roots = [
      win32.join(local, "Programs", "Python"),
      host.env.ProgramFiles ?? "C:\\Program Files",
    ];
    const installed = MINORS.flatMap((minor) =>
      roots.map((root) => win32.join(root, `Python3${minor}`, "python.exe")),
    );
    return [{ program: "py", args: ["-3"] }, ...["python", "python3", ...installed].map(bare)];
  }
  const versioned = MINORS.map((minor) => `python3.${minor}`);
  if (host.platform === "darwin") {
    const folders = [
      "/opt/homebrew/bin",
      "/usr/local/bin",
      "/Library/Frameworks/Python.framework/Versions/Current/bin",
      "/opt/local/bin",
    ];
    // Plain python3 is last: Apple's is too old, and may be a stub that opens a dialog.
    const installed = folders.map((folder) => `${folder}/python3`);
    return [...installed, ...versioned, "python", "python3"].map(bare);
  }
  return ["python3", ...versioned, "python", "/usr/bin/python3"].map(bare);
}

/** The `chosen` interpreter if it will do, or else the first candidate that will. */
export async function findPython(host: Host, run: Run, chosen?: string): Promise<Command> {
  let tooOld: string | undefined;
  let withoutVenv: string | undefined;
  for (const python of chosen === undefined ? candidates(host) : [bare(chosen)]) {
    const { lines } = await run(withArgs(python, "-I", "-c", PROBE));
    const answer = /^python (\d+) (True|False)$/m.exec(lines.join("\n"));
    if (!answer) {
      continue;
    }
    const version = `3.${answer[1]}`;
    if (Number(answer[1]) < OLDEST_MINOR) {
      tooOld ??= version;
    } else if (answer[2] === "False") {
      withoutVenv ??= version;
    } else {
      return python;
    }
  }
  if (withoutVenv !== undefined) {
    throw new Failure(
      `Syntagma needs the venv module, which this Python ${withoutVenv} lacks. ` +
        `On Debian or Ubuntu, run "sudo apt install python${withoutVenv}-venv", then retry.`,
      ["Retry", "Choose Python"],
    );
  }
  throw chosen === undefined ? missing(host, tooOld) : unusable(chosen, tooOld);
}

function missing(host: Host, tooOld: string | undefined): Failure {
  const advice: Partial<Record<NodeJS.Platform, string>> = {
    win32: "from python.org or the Microsoft Store",
    darwin: 'from python.org or with "brew install python"',
  };
  return new Failure(
    `${NEEDED}, and found ${tooOld === undefined ? "no Python" : `only ${tooOld}`}. ` +
      `Install it ${advice[host.platform] ?? "with your package manager"} and retry, ` +
      "or give its path in the setting syntagma.python.",
    ["Retry", "Get Python", "Choose Python"],
  );
}

function unusable(chosen: string, tooOld: string | undefined): Failure {
  const fault = tooOld === undefined ? "does not run as Python" : `is Python ${tooOld}`;
  return new Failure(
    `${NEEDED}, but "${chosen}" ${fault}. Correct or clear the setting syntagma.python.`,
    ["Choose Python", "Retry"],
  );
}
