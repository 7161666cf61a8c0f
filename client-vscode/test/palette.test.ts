import { deepEqual, ok } from "node:assert/strict";
import { test } from "node:test";

import { contributes } from "../package.json";

const customizations = contributes.configurationDefaults["editor.semanticTokenColorCustomizations"];

/** Relative luminance, as WCAG 2 defines it. */
function luminance(color: string): number {
  return [0.2126, 0.7152, 0.0722].reduce((sum, weight, channel) => {
    const value = parseInt(color.slice(1 + 2 * channel, 3 + 2 * channel), 16) / 255;
    return sum + weight * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  }, 0);
}

for (const [kind, background] of [
  ["Dark", "#1f1f1f"],
  ["Light", "#ffffff"],
] as const) {
  test(`on a ${kind} theme every token type has a colour with a contrast of 7 or more`, () => {
    const [, palette] = Object.entries(customizations).find(([key]) => key.includes(kind)) ?? [];
    const { rules } = palette as { rules: Record<string, string> };
    deepEqual(
      Object.keys(rules),
      contributes.semanticTokenTypes.map(({ id }) => id),
    );
    for (const [type, color] of Object.entries(rules)) {
      const both = [luminance(color) + 0.05, luminance(background) + 0.05];
      ok(Math.max(...both) / Math.min(...both) >= 7, type);
    }
  });
}
