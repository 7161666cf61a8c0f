import { doesNotMatch, equal, match } from "node:assert/strict";
import { test } from "node:test";

import { withoutLinks } from "../src/failure";
import { noticePage, reportPage, structurePage } from "../src/views/pages";

const text = '<script>alert("x")</script> `y` [x](command:y)';
const range = { start: { line: 4, character: 0 }, end: { line: 4, character: 3 } };
const svg = `<svg>${text}</svg>`;

test("document text stays text in the structure panel", () => {
  const chains = [[{ range, text }]];
  const html = structurePage({ range, text, constituency: svg, dependencies: svg, svg, chains });
  doesNotMatch(html + noticePage(text), /<script|<svg|href="command:y/);
  equal(html.split("&#60;script&#62;").length - 1, 2);
  match(html, /default-src 'none'/);
  match(html, /line 5/);
});

test("the policy comes before anything in the report", () => {
  const policyFirst =
    /<meta http-equiv="Content-Security-Policy" content="default-src 'none'[^]*<style><\/style>/;
  match(reportPage("<html><head><style></style></head><header></header></html>"), policyFirst);
  match(reportPage("<style></style><header></header>"), policyFirst);
});

test("a notification has no links", () => {
  equal(withoutLinks("Unknown key [x](command:y)"), "Unknown key [x] (command:y)");
});
