/** A plan for a terminal: its question, its answer and its hubs. */

import type { Result } from "../../model/result.ts";
import { aligned, grouped, printable } from "../../model/wording.ts";
import { answerOf, describeQuestion } from "./answer.ts";
import { hubTableOf, SOLE_DEMAND } from "./hubs.ts";

const MOST_HUBS = 100;

export function writeWords(result: Result): string {
  const { instance, verdict } = result;
  const { headline, tagline, facts } = answerOf(instance, verdict);
  const { titles, words, rows, more } = hubTableOf(result, MOST_HUBS);
  const table = aligned([titles, ...rows.map(({ cells }) => cells.map(printable))], words);
  return [
    `${describeQuestion(instance)}\n${headline} ${tagline}.\n`,
    aligned(facts.map(({ label, value, detail }) => [label, detail ? `${value} (${detail})` : value]), 2),
    table + (more > 0 ? `And ${grouped(more)} more.\n` : ""),
    `${SOLE_DEMAND.meaning}\n`,
  ].join("\n");
}
