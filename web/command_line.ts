/** The command line that repeats a run of the page, or checks its plan. */

import {
  type Given,
  GROUND_FILES,
  namesIn,
  SETTING_NAMES,
  type SettingName,
  settingOf,
  TABLES,
} from "../model/settings.ts";
import { asPath, withoutExtension } from "./question/form.ts";

/** A word that no shell acts on. */
const BARE = /^[\p{L}\p{N}_./=+-]+$/u;
/** What a terminal would act on, or hide. */
const HIDDEN = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]+/gu;

/** Each shell, with its way to write any text as one word. */
export const SHELLS = {
  bash: {
    title: "bash or zsh",
    quoted: (text: string): string =>
      `'${text.replaceAll("'", "'\\''")}'`
        .replace(HIDDEN, (hidden) => `'$'${encodeURIComponent(hidden).replaceAll("%", "\\x")}''`),
  },
  powershell: {
    title: "PowerShell",
    // Curly quotation marks end a string there too.
    quoted(text: string): string {
      const literal = `'${text.replace(/['‘’‚‛]/g, "$&$&")}'`;
      const spelled = literal.replace(
        HIDDEN,
        (hidden) => `'${hidden.split("").map((unit) => `+[char]${unit.charCodeAt(0)}`).join("")}+'`,
      );
      return spelled === literal ? literal : `(${spelled})`;
    },
  },
} as const;

export type Shell = keyof typeof SHELLS;

/** What a download of the result is called, before its extension. */
export function stemOf({ name }: Pick<File, "name">): string {
  return `${withoutExtension(name)}-plan`;
}

/** The words that solve the same question. */
export function solveWords(sites: File, given: Given): string[] {
  // It writes neither over the downloaded plan nor over its start.
  const output = asPath(`${withoutExtension(sites.name)}-again`);
  const isTaken = given.start === `${output}.json`;
  const flags = [...flagsOf(given, SETTING_NAMES), "--output", `${output}${isTaken ? "-2" : ""}.json`];
  return ["solve", asPath(sites.name), ...flags];
}

/** The words that check the downloaded plan. */
export function judgeWords(sites: File, given: Given): string[] {
  const names = [...namesIn("question", "term", "limit", "reading", "ground"), ...TABLES, ...GROUND_FILES] as const;
  return [
    "judge",
    asPath(sites.name),
    asPath(`${stemOf(sites)}.json`),
    ...flagsOf(given, [...names, ...namesIn("listing")]),
  ];
}

export function commandLine(words: readonly string[], shell: Shell): string {
  const isBare = (word: string): boolean => BARE.test(word) && !/^=|^-[^-]/.test(word);
  return ["relay-layout", ...words.map((word) => isBare(word) ? word : SHELLS[shell].quoted(word))].join(" ");
}

function flagsOf(given: Given, names: readonly SettingName[]): string[] {
  return names.flatMap((name) => {
    const { flag, repeats } = settingOf(name);
    const value = given[name];
    if (typeof value !== "string") return value ? [`--${flag}`] : [];
    return (repeats ? value.split("\n") : [value])
      .flatMap((line) => line.startsWith("-") ? [`--${flag}=${line}`] : [`--${flag}`, line]);
  });
}
