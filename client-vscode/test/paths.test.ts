import { equal } from "node:assert/strict";
import { test } from "node:test";

import { interpreterIn, programFor } from "../src/install/paths";
import { LINUX, MAC, WINDOWS } from "./hosts";

test("an environment's interpreter is where each system puts it", () => {
  equal(interpreterIn("C:\\a b\\env", WINDOWS), "C:\\a b\\env\\Scripts\\python.exe");
  equal(interpreterIn("/Application Support/env", MAC), "/Application Support/env/bin/python");
});

test("the home folder is expanded and quotes are removed", () => {
  equal(programFor("~/.local/bin/syntagma", undefined, MAC), "/Users/zoë/.local/bin/syntagma");
  equal(programFor("${userHome}/s.exe", undefined, WINDOWS), "C:\\Users\\Zoë M\\s.exe");
  equal(programFor(' "D:\\My Tools\\s.exe" ', undefined, WINDOWS), "D:\\My Tools\\s.exe");
});

test("a bare name is left for PATH", () => {
  equal(programFor("syntagma", "/project", LINUX), "syntagma");
});

test("a relative path starts at the trusted folder", () => {
  equal(programFor(".venv/bin/syntagma", "/project", LINUX), "/project/.venv/bin/syntagma");
  equal(programFor("${workspaceFolder}\\env\\s.exe", "D:\\p", WINDOWS), "D:\\p\\env\\s.exe");
});

test("no path leads into an untrusted folder", () => {
  for (const setting of ["./syntagma", ".venv/bin/syntagma", "${workspaceFolder}/syntagma"]) {
    equal(programFor(setting, undefined, LINUX), undefined);
    equal(programFor(setting, undefined, WINDOWS), undefined);
  }
});
