// A semantic token paints over the editor's own highlighting. These find the stretches that the
// Markdown grammar colours, so that they can be left as they are. Like it, they go line by line.

export interface Lines {
  readonly lineCount: number;
  lineAt(line: number): { readonly text: string };
}

type Stretch = readonly [start: number, end: number];

const HEADING = /^[ >]{0,8}#{1,6}(\s|$)/;
const UNDERLINE = /^ {0,3}(=+|-+)\s*$/;
// Bounded, so that a long line of unmatched marks takes linear time.
const LINK_TEXT = /\[[^[\]]{1,500}\](?=[([])/g;
const EMPHASIS = /(?<![\w*\\])(\*{1,3}|_{1,3}|~~)[^\s*_~](?:.{0,500}?[^\s\\])??\1(?!\w)/g;
const NUMBERS_PER_TOKEN = 5;

function isHeading(lines: Lines, line: number): boolean {
  const { text } = lines.lineAt(line);
  const below = line + 1 < lines.lineCount ? lines.lineAt(line + 1).text : "";
  return HEADING.test(text) || (text.trim() !== "" && UNDERLINE.test(below));
}

export function hasHeading(lines: Lines): boolean {
  return Array.from({ length: lines.lineCount }).some((_, line) => isHeading(lines, line));
}

function highlighted(lines: Lines, line: number): Stretch[] {
  if (line >= lines.lineCount || isHeading(lines, line)) {
    return [[0, Infinity]];
  }
  const { text } = lines.lineAt(line);
  return [...text.matchAll(LINK_TEXT), ...text.matchAll(EMPHASIS)]
    .map(({ index, 0: match }): Stretch => [index, index + match.length])
    .sort((a, b) => b[0] - a[0]);
}

/** Semantic tokens, in LSP's relative encoding, less those in headings, links and emphasis. */
export function outsideMarkup(tokens: Uint32Array, lines: Lines): Uint32Array {
  const kept = new Uint32Array(tokens.length);
  let size = 0;
  let [line, start, keptLine, keptStart] = [0, 0, 0, 0];
  // What is still ahead on this line, with the nearest stretch last.
  let ahead = highlighted(lines, 0);
  for (let at = 0; at < tokens.length; at += NUMBERS_PER_TOKEN) {
    const [down = 0, across = 0, ...rest] = tokens.subarray(at, at + NUMBERS_PER_TOKEN);
    line += down;
    start = down > 0 ? across : start + across;
    if (down > 0) {
      ahead = highlighted(lines, line);
    }
    while ((ahead.at(-1)?.[1] ?? Infinity) <= start) {
      ahead.pop();
    }
    if (start < (ahead.at(-1)?.[0] ?? Infinity)) {
      kept.set([line - keptLine, line > keptLine ? start : start - keptStart, ...rest], size);
      size += NUMBERS_PER_TOKEN;
      [keptLine, keptStart] = [line, start];
    }
  }
  return kept.slice(0, size);
}
