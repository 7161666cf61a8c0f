import { deepEqual } from "node:assert/strict";
import { test } from "node:test";

import { explicitSettings } from "../src/settings";

type Layer = Record<string, unknown>;

function sent(user: Layer, workspace: Layer = {}) {
  return explicitSettings({
    get: (key: string) => (workspace[key] ?? user[key] ?? "a default") as never,
    inspect: (key) => ({
      key,
      defaultValue: "a default" as never,
      globalValue: user[key] as never,
      workspaceValue: workspace[key] as never,
    }),
  });
}

test("defaults are not sent", () => {
  deepEqual(sent({}), {});
});

test("what is set is sent, nested, even when it is false", () => {
  const user = { dialect: "gb", "hover.trees": false, severity: { "style.passive": "hint" } };
  deepEqual(sent(user, { dialect: "us", "hover.tone": true }), {
    dialect: "us",
    severity: { "style.passive": "hint" },
    hover: { tone: true, trees: false },
  });
});

test("the extension's own settings are not the server's business", () => {
  deepEqual(sent({ path: "/bin/syntagma", python: "py", "trace.server": "verbose" }), {});
});
