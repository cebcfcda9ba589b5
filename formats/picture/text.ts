import { withEntities } from "../text/xml.ts";

export const INK = "#1f2933";
export const PAPER = "#fcfcfa";
export const GREY_INK = "#7b8794";
export const TEXT_STYLE = `
text{font:30px system-ui,-apple-system,"Segoe UI",Helvetica,Arial,sans-serif;fill:#616e7c}
.cost{font-size:60px;font-weight:650;fill:${INK}}
.value{font-weight:600;fill:${INK}}`;
/** Characters of a line that a tooltip shows. */
const LONGEST_LINE = 80;

/** A line cut to `most` characters, in which markup stays text, and what XML cannot hold becomes U+FFFD. */
export function escape(line: string, most: number = LONGEST_LINE): string {
  return withEntities(line.length > most ? `${line.slice(0, most)}…` : line)
    .replace(/\s/g, " ")
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

/** A tooltip. */
export function title(...lines: string[]): string {
  return `<title>${lines.map((line) => escape(line)).join("\n")}</title>`;
}
