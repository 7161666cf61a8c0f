import { deepEqual, equal, match } from "node:assert/strict";
import { test } from "node:test";

import { run } from "../src/install/process";

const node = (script: string) => ({ program: process.execPath, args: ["-e", script] });

test("a failed command gives its output", async () => {
  const outcome = await run(node("console.error('no room'); process.exitCode = 1"));
  deepEqual(outcome, { succeeded: false, lines: ["no room"] });
});

test("a missing program is a failure, not an exception", async () => {
  const outcome = await run({ program: "/no/such/python", args: [] });
  equal(outcome.succeeded, false);
  match(outcome.lines.join(), /ENOENT/);
});

test("cancelling ends the process", async () => {
  const cancel = new AbortController();
  const endless = node("console.log('begun'); setInterval(() => {}, 1000)");
  const outcome = await run(endless, { signal: cancel.signal, onLine: () => cancel.abort() });
  equal(outcome.succeeded, false);
});
