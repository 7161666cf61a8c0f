import * as vscode from "vscode";

import { contributes } from "../package.json";

const MODES = {
  all: { label: "All", description: "Entities and parts of speech" },
  entities: {
    label: "Entities only",
    description: "People, places, organisations, dates, amounts",
  },
  classes: { label: "Chosen word classes…", description: "Only adverbs, for example" },
  off: { label: "Off", description: "No colours; checking goes on" },
};

type Mode = keyof typeof MODES;

const colorSettings = () => vscode.workspace.getConfiguration("syntagma.colors");

/** The colouring in force, in a word or two. */
export function colorSummary(): string {
  const settings = colorSettings();
  const mode = settings.get<string>("mode", "all");
  const classes = settings.get<string[]>("classes", []);
  if (mode !== "classes") {
    return mode;
  }
  return [1, 2].includes(classes.length) ? classes.join(", ") : `${classes.length} classes`;
}

export async function chooseColors(): Promise<void> {
  const current = colorSettings().get<string>("mode");
  const items = (Object.keys(MODES) as Mode[]).map((mode) => ({
    ...MODES[mode],
    mode,
    iconPath: new vscode.ThemeIcon(mode === current ? "check" : "blank"),
  }));
  const picked = await vscode.window.showQuickPick(items, { title: "Which words get a colour?" });
  if (picked?.mode === "classes") {
    const classes = await chooseClasses();
    if (!classes?.length) {
      return;
    }
    await save("classes", classes);
  }
  if (picked) {
    await save("mode", picked.mode);
  }
}

async function chooseClasses(): Promise<string[] | undefined> {
  const chosen = colorSettings().get<string[]>("classes", []);
  const items = contributes.semanticTokenTypes.map(({ id, description }) => ({
    label: id,
    description,
    picked: chosen.includes(id),
  }));
  const options = { title: "Word classes to colour", canPickMany: true } as const;
  return (await vscode.window.showQuickPick(items, options))?.map(({ label }) => label);
}

/** Writes where the value in force comes from, or the choice would have no effect. */
async function save(key: string, value: unknown): Promise<void> {
  const settings = colorSettings();
  const { Global, Workspace } = vscode.ConfigurationTarget;
  const isInWorkspace = settings.inspect(key)?.workspaceValue !== undefined;
  await settings.update(key, value, isInWorkspace ? Workspace : Global);
}
