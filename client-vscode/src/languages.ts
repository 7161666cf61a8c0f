import { activationEvents, contributes } from "../package.json";

/** Every language that wakes the extension is checked. */
export const CHECKED = activationEvents.map((event) => event.replace("onLanguage:", ""));

// The prose formats are those for which the manifest turns on suggestions while typing.
const PROSE = Object.keys(contributes.configurationDefaults).flatMap(
  (key) => /^\[(.+)\]$/.exec(key)?.[1] ?? [],
);

// Diffs of old revisions, output panels and other read-only views are left alone.
const SCHEMES = ["file", "untitled", "vscode-notebook-cell", "vscode-scm"];

export const DOCUMENT_SELECTOR = SCHEMES.flatMap((scheme) =>
  CHECKED.map((language) => ({ scheme, language })),
);

export function isProse(languageId: string): boolean {
  return PROSE.includes(languageId);
}
