// Checks each file with harper.js, and prints its findings with their suggestions.
import { readFileSync } from "node:fs";
import { LocalLinter } from "harper.js";
import { binary } from "harper.js/binary";

const linter = new LocalLinter({ binary });
for (const path of process.argv.slice(2)) {
  const language = path.endsWith(".md") ? "markdown" : "plaintext";
  for (const lint of await linter.lint(readFileSync(path, "utf8"), { language })) {
    const fixes = lint.suggestions().map((fix) => fix.get_replacement_text());
    console.log(JSON.stringify([path, lint.span().start, fixes]));
  }
}
