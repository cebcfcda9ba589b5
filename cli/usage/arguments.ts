import { parseArgs } from "node:util";
import { parseDecimal, unlessSafe } from "../../model/numeral.ts";
import { breach, type Rule } from "../../model/rules.ts";
import type { Setting } from "../../model/settings.ts";
import { nearMiss } from "../../model/spelling.ts";
import { quote } from "../../model/wording.ts";
import { UsageError } from "../errors.ts";

export interface Flag {
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string;
  readonly help: string;
  /** Only a flag that has this is in the short help, which must fit on one screen. */
  readonly brief?: string;
  readonly short?: string;
  readonly repeats?: boolean;
}

export type Flags = Readonly<Record<string, Flag>>;

/** A setting as an entry of `Flags`, whose help names its `usual` value. */
export function flagOf({ flag, value, help, brief, repeats }: Setting, usual?: number): [string, Flag] {
  const ending = usual === undefined ? "" : ` (default ${usual})`;
  return [flag, { value, repeats, help: help + ending, brief: brief && brief + ending }];
}

/** A command line, checked against the flags that a command has. */
export class Arguments {
  readonly operands: string[] = [];
  readonly #values = new Map<string, string[]>();

  constructor(words: readonly string[], flags: Flags) {
    const options = Object.fromEntries(
      Object.entries(flags).map(([name, { value, short }]) => [
        name,
        { type: value ? "string" as const : "boolean" as const, ...(short && { short }) },
      ]),
    );
    // Not strict, so that the messages are ours.
    for (const token of parseArgs({ args: [...words], options, strict: false, tokens: true }).tokens) {
      if (token.kind === "positional") this.operands.push(token.value);
      if (token.kind !== "option") continue;
      const { name, rawName, value, inlineValue } = token;
      const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
      if (!flag) throw unknownFlag(words[token.index], rawName, flags);
      if (flag.value && (!value || (!inlineValue && looksLikeFlag(value, flags)))) {
        throw new UsageError(`--${name} needs a value: ${flag.help}`);
      }
      if (!flag.value && value !== undefined) throw new UsageError(`--${name} takes no value`);
      if (flag.value && !flag.repeats && this.has(name)) throw new UsageError(`--${name} is given twice`);
      this.#values.set(name, [...this.all(name), value ?? ""]);
    }
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  all(name: string): readonly string[] {
    return this.#values.get(name) ?? [];
  }

  text(name: string): string | undefined {
    return this.all(name)[0];
  }

  number(name: string, rule: Rule): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = parseDecimal(text);
    const fault = breach(rule, value, unlessSafe(text, value));
    if (fault) throw new UsageError(`Cannot use --${name}: it is ${quote(text)}, but ${fault}`);
    return value;
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name);
    const choice = choices.find((choice) => choice === text?.toLowerCase());
    if (text === undefined || choice) return choice;
    throw new UsageError(`Cannot use --${name}: it is ${quote(text)}, but it must be one of ${choices.join(", ")}`);
  }
}

/** Whether a word reads as flags, which "-1", "-" and "-plan.txt" do not. */
function looksLikeFlag(word: string, flags: Flags): boolean {
  return /^(--|-[a-z]+$)/i.test(word) ||
    Object.values(flags).some(({ short }) => short && word.startsWith(`-${short}`));
}

/** `word` is what was typed. In "-hubs", the parser sees the unknown `flag` "-u". */
function unknownFlag(word: string, flag: string, flags: Flags): UsageError {
  const [typed] = word.split("=");
  const meant = nearMiss(typed.replace(/^-+/, ""), Object.keys(flags));
  if (meant) return new UsageError(`Unknown flag ${quote(typed)}. Did you mean --${meant}?`);
  return new UsageError(`Unknown flag ${quote(flag)}. --help lists the flags`);
}
