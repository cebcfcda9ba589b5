/** The command line that repeats a run of the page. */

import { flagOf, markName } from "../formats/flags.ts";
import type { InputOption } from "../formats/input.ts";
import { ROLES } from "../formats/table/options.ts";
import { LIMITS, TERMS } from "../model/instance.ts";
import type { Job, Source } from "./engine/messages.ts";

/** What a download of the result is called, before its extension. */
export function stemOf({ name }: File): string {
  return `${name.replace(/\.[^.]*$/, "")}-plan`;
}

export function commandLine({ file, choices }: Source, job: Omit<Job, "scene">, proofSeconds?: number): string {
  const { columns, decimal, encoding, sheet } = choices;
  const options: [InputOption, string | boolean | undefined][] = [
    ...[...TERMS, ...LIMITS].map((term): [InputOption, string | undefined] => [term, job.terms[term]]),
    // Headers are matched whatever their white space.
    ...ROLES.map((role): [InputOption, string | undefined] => [`columns.${role}`, columns[role]?.replace(/\s+/g, " ")]),
    ["decimal", decimal && markName(decimal)],
    ["encoding", encoding],
    ["sheet", sheet],
    ["noHeader", choices.noHeader],
    ["skipInvalid", choices.skipInvalid],
  ];
  return [
    "relay-layout solve",
    shellWord(asPath(file.name)),
    ...options.flatMap(([option, value]) => flag(flagOf(option), value)),
    ...flag("existing", job.existing && asPath(job.existing.name)),
    ...flag("start", job.start && asPath(job.start.name)),
    ...flag("time-limit", String(job.timeLimit)),
    ...flag("prove", proofSeconds?.toString()),
    // The command never writes over its start.
    ...flag("output", asPath(`${stemOf(file)}${job.start?.name === `${stemOf(file)}.json` ? "-2" : ""}.json`)),
  ].join(" ");
}

function flag(name: string, value: string | boolean | undefined): string[] {
  if (typeof value !== "string") return value ? [`--${name}`] : [];
  return [`--${name}${value.startsWith("-") ? "=" : " "}${shellWord(value)}`];
}

function asPath(name: string): string {
  return name.startsWith("-") ? `./${name}` : name;
}

/** Text that a shell takes as one word. Double quotes come first, as Windows knows them too. */
function shellWord(text: string): string {
  if (/^[\p{L}\p{N}_./+-]+$/u.test(text)) return text;
  if (!/["$`\\!%\p{Cc}\p{Cf}]/u.test(text)) return `"${text}"`;
  // What a terminal would act on is spelled out, byte by byte.
  return `'${text.replaceAll("'", "'\\''")}'`
    .replace(/[\p{Cc}\p{Cf}]+/gu, (hidden) => `'$'${encodeURIComponent(hidden).replaceAll("%", "\\x")}''`);
}
