/** The command line that repeats a run of the page. */

import { givenIn } from "../formats/given.ts";
import { type Given, SETTING_NAMES, SETTINGS } from "../model/settings.ts";
import type { Job, Source } from "./engine/messages.ts";

/** What a download of the result is called, before its extension. */
export function stemOf({ name }: File): string {
  return `${name.replace(/\.[^.]*$/, "")}-plan`;
}

/** A run's settings, as the command would be given them. */
export function givenFor({ choices }: Source, job: Omit<Job, "scene">, proofSeconds?: number): Given {
  return {
    ...job.terms,
    ...givenIn(choices),
    existing: job.existing && asPath(job.existing.name),
    start: job.start && asPath(job.start.name),
    timeLimit: String(job.timeLimit),
    prove: proofSeconds?.toString(),
  };
}

export function commandLine(source: Source, job: Omit<Job, "scene">, proofSeconds?: number): string {
  const { file } = source;
  const given = givenFor(source, job, proofSeconds);
  return [
    "relay-layout solve",
    shellWord(asPath(file.name)),
    ...SETTING_NAMES.flatMap((name) => flag(SETTINGS[name].flag, given[name])),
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
