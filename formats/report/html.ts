/** Markup in which whatever is filled in stays text, unless it is markup itself. */

import { escape } from "../picture/text.ts";

export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

export function markup(parts: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(parts.reduce((text, part, at) => text + textOf(contents[at - 1]) + part));
}

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(textOf).join("");
  return content === false || content === undefined ? "" : escape(String(content), Infinity);
}

/** A table whose first `textColumns` hold words, and the others figures. */
export function table(
  title: string,
  labels: readonly string[],
  rows: readonly (readonly Content[])[],
  textColumns: number,
): Markup {
  const kindOf = (column: number): Content => column < textColumns && markup` class="words"`;
  const head = labels.map((label, column) => markup`<th scope="col"${kindOf(column)}>${label}</th>`);
  const body = rows.map((cells) =>
    markup`<tr>${cells.map((cell, column) => markup`<td${kindOf(column)}>${cell}</td>`)}</tr>\n`
  );
  return markup`<div class="table" role="group" aria-label="${title}" tabindex="0">
<table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>`;
}
