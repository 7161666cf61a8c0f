import type { WorkspaceConfiguration } from "vscode";

import { contributes } from "../package.json";

const CLIENT_ONLY = ["path", "python", "trace.server"];

const SERVER_KEYS = contributes.configuration
  .flatMap((group) => Object.keys(group.properties))
  .map((name) => name.replace("syntagma.", ""))
  .filter((key) => !CLIENT_ONLY.includes(key));

/**
 * The settings that the user has really set, nested as the server reads them.
 * The editor's settings outrank config.toml, so sending a default would mask that file.
 */
export function explicitSettings(
  configuration: Pick<WorkspaceConfiguration, "get" | "inspect">,
): Record<string, unknown> {
  const settings: Record<string, unknown> = {};
  for (const key of SERVER_KEYS) {
    const values = configuration.inspect(key);
    if (values?.globalValue === undefined && values?.workspaceValue === undefined) {
      continue;
    }
    const [section = key, name] = key.split(".");
    const value = configuration.get(key);
    settings[section] =
      name === undefined ? value : { ...(settings[section] as object), [name]: value };
  }
  return settings;
}
