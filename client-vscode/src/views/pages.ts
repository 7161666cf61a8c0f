// The panels' HTML. No page has a script or can load anything, and all text is escaped.
import { randomUUID } from "node:crypto";

import type { Passage, Structure } from "../protocol";

export const SAVE_COMMAND = "syntagma.saveStructure";
export const REVEAL_COMMAND = "syntagma.revealMention";

// A wide tree shrinks to fit only while its labels stay legible, and then scrolls.
const SMALLEST_SCALE = 0.8;

const STYLE = `
body { padding: 4px 20px 24px; line-height: 1.5; }
h2 { margin: 20px 0 6px; font-size: 1em; color: var(--vscode-descriptionForeground); }
a { text-decoration: none; }
a:hover { text-decoration: underline; }
.sentence { margin-bottom: 4px; font-size: 1.15em; overflow-wrap: anywhere; }
.tree { overflow-x: auto; }
.tree img { max-width: none; max-height: none; }
.chains { margin: 0; padding-left: 18px; }
.quiet { color: var(--vscode-descriptionForeground); }
`;

// The report names its colours with these variables, and by itself follows the system's theme.
const REPORT_STYLE = `
html body {
  --paper: var(--vscode-editor-background);
  --ink: var(--vscode-editor-foreground);
  --faint: var(--vscode-descriptionForeground);
  --rule: var(--vscode-panel-border);
  --wash: color-mix(in srgb, var(--ink) 8%, var(--paper));
  --mark: var(--vscode-charts-blue);
  --positive: var(--vscode-charts-green);
  --negative: var(--vscode-charts-red);
}
`;

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function policy(styles: string): string {
  const rules = `default-src 'none'; img-src data:; style-src ${styles}; base-uri 'none'`;
  return `<meta http-equiv="Content-Security-Policy" content="${rules}">`;
}

function page(body: string, style = ""): string {
  const nonce = randomUUID();
  const head = `${policy(`'nonce-${nonce}'`)}<style nonce="${nonce}">${STYLE}${style}</style>`;
  return `<!DOCTYPE html><html lang="en"><head>${head}</head><body>${body}</body></html>`;
}

export function noticePage(notice: string): string {
  return page(`<p class="quiet">${escape(notice)}</p>`);
}

export function structurePage({ text, constituency, dependencies, chains }: Structure): string {
  const items = chains.map((chain) => `<li>${chain.map(mention).join(", ")}</li>`).join("");
  const none = '<p class="quiet">Nothing in this sentence is mentioned again.</p>';
  return page(
    `<p class="sentence">${escape(text)}</p><a href="command:${SAVE_COMMAND}">Save as SVG</a>` +
      tree("Constituents", constituency) +
      tree("Dependencies", dependencies) +
      `<h2>Coreference chains</h2>${items ? `<ul class="chains">${items}</ul>` : none}`,
    fitted("Constituents", constituency) + fitted("Dependencies", dependencies),
  );
}

/** The server's report in the editor's colours, under a policy that lets it do nothing but draw itself. */
export function reportPage(html: string): string {
  const meta = `${policy("'unsafe-inline'")}<style>${REPORT_STYLE}</style>`;
  const head = /<head(\s[^>]*)?>/i;
  return head.test(html) ? html.replace(head, (tag) => tag + meta) : meta + html;
}

// As an image, an SVG can neither run nor link to anything.
function tree(title: string, svg: string): string {
  const source = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
  return `<h2>${title}</h2><div class="tree"><img alt="${title}" src="${source}"></div>`;
}

function fitted(title: string, svg: string): string {
  const width = Number(/^<svg[^>]* width="([\d.]+)"/.exec(svg)?.[1]);
  return `img[alt="${title}"] { width: clamp(${width * SMALLEST_SCALE}px, 100%, ${width}px); }`;
}

function mention({ text, range: { start, end } }: Passage): string {
  const place = JSON.stringify([start.line, start.character, end.line, end.character]);
  const link = `command:${REVEAL_COMMAND}?${encodeURIComponent(place)}`;
  return `<a href="${link}">${escape(text)}</a> <span class="quiet">(line ${start.line + 1})</span>`;
}
