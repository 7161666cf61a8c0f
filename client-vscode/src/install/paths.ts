import { posix, win32 } from "node:path";

/** The machine that the extension runs on. A value, so that tests can be any system. */
export interface Host {
  readonly platform: NodeJS.Platform;
  readonly home: string;
  readonly env: NodeJS.ProcessEnv;
}

function pathsOf(host: Host) {
  return host.platform === "win32" ? win32 : posix;
}

export function interpreterIn(environment: string, host: Host): string {
  const inside = host.platform === "win32" ? ["Scripts", "python.exe"] : ["bin", "python"];
  return pathsOf(host).join(environment, ...inside);
}

/**
 * The program that a setting names. A bare name is left for PATH. A path inside the workspace
 * needs `trustedFolder`, and is undefined without it.
 */
export function programFor(
  setting: string,
  trustedFolder: string | undefined,
  host: Host,
): string | undefined {
  const paths = pathsOf(host);
  // Windows Explorer's "Copy as path" adds the quotes.
  const written = setting.trim().replace(/^"(.*)"$/, "$1");
  const expanded = written
    .replace(/^(~|\$\{userHome\})(?=[\\/])/, () => host.home)
    .replace(/^\$\{workspaceFolder\}/, ".");
  if (paths.isAbsolute(expanded)) {
    return paths.normalize(expanded);
  }
  if (paths.basename(expanded) === expanded) {
    return expanded;
  }
  return trustedFolder === undefined ? undefined : paths.resolve(trustedFolder, expanded);
}
