import { deepEqual, equal } from "node:assert/strict";
import { test } from "node:test";

import { hasHeading, outsideMarkup } from "../src/markdown";

function linesOf(text: string) {
  const lines = text.split("\n");
  return { lineCount: lines.length, lineAt: (line: number) => ({ text: lines[line] ?? "" }) };
}

/** Makes a token of every word, filters the tokens, and reads back the words that are left. */
function coloured(text: string): string {
  const tokens: number[] = [];
  let last = { line: 0, index: 0 };
  text.split("\n").forEach((content, line) => {
    for (const { index, 0: word } of content.matchAll(/[a-z]+/gi)) {
      tokens.push(
        line - last.line,
        line > last.line ? index : index - last.index,
        word.length,
        0,
        0,
      );
      last = { line, index };
    }
  });
  const kept = outsideMarkup(Uint32Array.from(tokens), linesOf(text));
  const words = [];
  for (let at = 0, line = 0, start = 0; at < kept.length; at += 5) {
    const [down = 0, across = 0, length = 0] = kept.subarray(at);
    line += down;
    start = down > 0 ? across : start + across;
    words.push(
      linesOf(text)
        .lineAt(line)
        .text.slice(start, start + length),
    );
  }
  return words.join(" ");
}

test("headings keep their own colour", () => {
  equal(coloured("# One\n\ntwo\n\nThree\n===\n\n  four #five\n#six"), "two four five six");
});

test("links and emphasis keep their own colour", () => {
  equal(coloured("a [b **c** d](1) e **f g** h _i_ j *k* l *m* ~~n~~ o"), "a e h j l o");
});

test("marks that are not emphasis change nothing", () => {
  equal(coloured("* a snake_case_name, b * c * d [e]"), "a snake case name b c d e");
});

test("tokens past the end of a shortened document are dropped", () => {
  const kept = outsideMarkup(Uint32Array.of(0, 0, 1, 7, 0, 3, 0, 1, 7, 0), linesOf("a"));
  deepEqual([...kept], [0, 0, 1, 7, 0]);
});

test("a rule after a blank line is no heading", () => {
  equal(hasHeading(linesOf("text\n\n---\n")), false);
  equal(hasHeading(linesOf("text\n\n## Title")), true);
});
