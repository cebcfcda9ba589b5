/** A plan for a terminal: its question, its answer and its hubs. */

import { unservedIn } from "../../model/layout.ts";
import type { Result } from "../../model/result.ts";
import { aligned, grouped, printable } from "../../model/wording.ts";
import { answerOf } from "./answer.ts";
import { hubTableOf, soleDemandFor } from "./hubs.ts";
import { describeQuestion } from "./question.ts";
import { unservedTableOf } from "./unserved.ts";

const MOST_HUBS = 100;
const MOST_UNSERVED = 10;

export function writeWords(result: Result): string {
  const { instance, verdict } = result;
  const { headline, tagline, facts } = answerOf(instance, verdict);
  const { titles, words, rows, more } = hubTableOf(result, MOST_HUBS);
  const table = aligned([titles, ...rows.map(({ cells }) => cells.map(printable))], words);
  return [
    `${describeQuestion(instance)}\n${headline} ${tagline}.\n`,
    aligned(facts.map(({ label, value, detail }) => [label, detail ? `${value} (${detail})` : value]), 2),
    table + (more > 0 ? `And ${grouped(more)} more.\n` : ""),
    `${soleDemandFor(instance).meaning}\n`,
    ...unservedIn(result.layout) > 0 ? [describeUnserved(result)] : [],
  ].join("\n");
}

function describeUnserved(result: Result): string {
  const { titles, rows } = unservedTableOf(result, MOST_UNSERVED);
  const more = unservedIn(result.layout) - rows.length;
  const table = aligned([titles, ...rows.map((cells) => cells.map(printable))], 2);
  return `Not served:\n${table}${more > 0 ? `And ${grouped(more)} more.\n` : ""}`;
}
