import { deepEqual, equal, rejects } from "node:assert/strict";
import { test } from "node:test";

import type { Run } from "../src/install/process";
import { findPython } from "../src/install/python";
import { LINUX, MAC, WINDOWS } from "./hosts";

/** A machine on which only these programs exist, each with its answer to the probe. */
function machine(answers: Record<string, string>): Run {
  return ({ program }) =>
    Promise.resolve({ succeeded: program in answers, lines: [answers[program] ?? "ENOENT"] });
}

test("Windows uses the launcher", async () => {
  const run = machine({ py: "python 12 True", python: "python 11 True" });
  deepEqual(await findPython(WINDOWS, run), { program: "py", args: ["-3"] });
});

test("Windows passes the Store's stub and finds a Python that is not on PATH", async () => {
  const program = "C:\\Users\\Zoë M\\AppData\\Local\\Programs\\Python\\Python312\\python.exe";
  const run = machine({ python: "Python was not found", [program]: "python 12 True" });
  equal((await findPython(WINDOWS, run)).program, program);
});

test("macOS finds Homebrew's Python without running Apple's stub", async () => {
  const tried: string[] = [];
  const run = machine({ "/usr/local/bin/python3": "python 13 True" });
  const python = await findPython(MAC, (command) => {
    tried.push(command.program);
    return run(command);
  });
  equal(python.program, "/usr/local/bin/python3");
  equal(tried.includes("python3"), false);
});

test("an old default is passed over for a newer version", async () => {
  const run = machine({ python3: "python 9 True", "python3.11": "python 11 True" });
  equal((await findPython(LINUX, run)).program, "python3.11");
});

test("with no Python, the message says where to get one", async () => {
  await rejects(findPython(WINDOWS, machine({})), /found no Python.*Microsoft Store/);
  await rejects(findPython(MAC, machine({ python3: "python 9 True" })), /only 3\.9.*brew install/);
});

test("without the venv module, the message names the package", async () => {
  const run = machine({ python3: "python 12 False" });
  await rejects(findPython(LINUX, run), /apt install python3\.12-venv/);
});

test("a chosen Python is never replaced by another", async () => {
  const run = machine({ python3: "python 12 True", "/old": "python 8 True" });
  await rejects(findPython(LINUX, run, "/old"), /"\/old" is Python 3\.8.*syntagma\.python/);
  await rejects(findPython(LINUX, run, "/gone"), /"\/gone" does not run/);
});
