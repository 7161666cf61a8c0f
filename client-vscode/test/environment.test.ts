import { deepEqual, equal, notEqual, ok, rejects } from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test, type TestContext } from "node:test";

import { Environment } from "../src/install/environment";
import { interpreterIn } from "../src/install/paths";
import type { Outcome, Run } from "../src/install/process";

const HOST = { platform: process.platform, home: tmpdir(), env: {} };
const WHEEL = "/my extensions/syntagma-0.1.0-py3-none-any.whl";
const SUCCESS: Outcome = { succeeded: true, lines: [] };
const LAST_MONTH = new Date(Date.now() - 30 * 24 * 60 * 60 * 1000);

/** Real folders, and a pretend Python whose pip does whatever the test wants. */
class Machine {
  readonly storage: string;
  readonly installs: (readonly string[])[] = [];
  pip = () => SUCCESS;

  constructor(t: TestContext) {
    const home = fs.mkdtempSync(join(tmpdir(), "syntagma é "));
    t.after(() => fs.rmSync(home, { recursive: true }));
    this.storage = join(home, "storage");
  }

  environment(sha256 = "aaaa"): Environment {
    return new Environment(this.storage, { path: WHEEL, sha256 }, HOST, this.run);
  }

  async install(sha256?: string, signal = new AbortController().signal): Promise<Environment> {
    const environment = this.environment(sha256);
    await environment.install({ signal, onStep: () => undefined, onLine: () => undefined });
    return environment;
  }

  private readonly run: Run = ({ args }) => {
    if (args.includes("venv")) {
      const python = interpreterIn(args.at(-1) ?? "", HOST);
      fs.mkdirSync(dirname(python), { recursive: true });
      fs.writeFileSync(python, "");
    } else if (args.includes("pip")) {
      this.installs.push(args);
      return Promise.resolve(this.pip());
    }
    return Promise.resolve({ succeeded: true, lines: ["python 12 True"] });
  };
}

test("the first start installs the wheel by its path, and later starts find it", async (t) => {
  const machine = new Machine(t);
  equal(machine.environment().isReady, false);
  await machine.install();
  const [pip = []] = machine.installs;
  const packages = pip.slice(pip.indexOf("install") + 1).filter((arg) => !arg.startsWith("-"));
  deepEqual(packages, [WHEEL]);
  ok(machine.environment().isReady);
});

test("an upgrade installs anew, and deletes the old environment once it is unused", async (t) => {
  const machine = new Machine(t);
  const old = await machine.install("aaaa");
  equal(machine.environment("bbbb").isReady, false);
  const upgraded = await machine.install("bbbb");
  notEqual(upgraded.server.program, old.server.program);
  await upgraded.tidy();
  ok(old.isReady);
  for (const name of fs.readdirSync(machine.storage)) {
    fs.utimesSync(join(machine.storage, name, "ready"), LAST_MONTH, LAST_MONTH);
  }
  await upgraded.tidy();
  deepEqual(fs.readdirSync(machine.storage), ["env-bbbb"]);
});

const NOT_FOUND = "ERROR: No matching distribution found for onnxruntime";
for (const [fault, lines, advice] of [
  ["no network", ["WARNING: Retrying (Retry(total=0))", NOT_FOUND], /Check your connection/],
  ["an unsupported Python", [NOT_FOUND], /onnxruntime.*Choose another version/],
  ["a full disk", ["OSError: [Errno 28] No space left on device"], /Free about/],
  ["anything else", ["something odd", ""], /something odd.*See the log/],
] as const) {
  test(`a failure from ${fault} says what to do, leaves nothing and can be retried`, async (t) => {
    const machine = new Machine(t);
    machine.pip = () => ({ succeeded: false, lines });
    await rejects(machine.install(), advice);
    deepEqual(fs.readdirSync(machine.storage), []);
    machine.pip = () => SUCCESS;
    ok((await machine.install()).isReady);
  });
}

test("a cancelled install says so and leaves nothing", async (t) => {
  const machine = new Machine(t);
  const cancel = new AbortController();
  machine.pip = () => {
    cancel.abort();
    return { succeeded: false, lines: [] };
  };
  await rejects(machine.install("aaaa", cancel.signal), /interrupted\. Retry/);
  deepEqual(fs.readdirSync(machine.storage), []);
});

test("what a killed install left is replaced, and its lock is taken over", async (t) => {
  const machine = new Machine(t);
  const { server } = await machine.install();
  await machine.environment().invalidate();
  const debris = join(dirname(server.program), "half-written");
  fs.writeFileSync(debris, "");
  const lock = join(machine.storage, "install.lock");
  fs.mkdirSync(lock);
  fs.utimesSync(lock, LAST_MONTH, LAST_MONTH);
  equal(machine.environment().isReady, false);
  ok((await machine.install()).isReady);
  equal(fs.existsSync(debris), false);
});

test("two windows that start together install once", async (t) => {
  const machine = new Machine(t);
  const both = await Promise.all([machine.install(), machine.install()]);
  ok(both.every((environment) => environment.isReady));
  equal(machine.installs.length, 1);
});

test("an environment whose Python was removed is not used", async (t) => {
  const environment = await new Machine(t).install();
  fs.rmSync(environment.server.program);
  equal(environment.isReady, false);
});

test("a storage folder that cannot be made is named", async (t) => {
  const machine = new Machine(t);
  fs.writeFileSync(machine.storage, "a file is in the way");
  await rejects(machine.install(), /could not install.*storage/);
});
