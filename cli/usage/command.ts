import { parseArgs } from "node:util";
import { parseDecimal, unlessSafe } from "../../model/numeral.ts";
import { breach, type Rule } from "../../model/rules.ts";
import { quote } from "../../model/wording.ts";
import { UsageError } from "../errors.ts";

export interface Flag {
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string;
  readonly help: string;
  readonly short?: string;
  readonly repeats?: boolean;
}

export type Flags = Readonly<Record<string, Flag>>;

export interface Command {
  readonly name: string;
  readonly summary: string;
  /** As the help shows them: an optional one is in brackets. */
  readonly operands: readonly string[];
  readonly flags: Flags;
  readonly example: string;
  /** Returns the exit status. */
  run(args: Arguments): Promise<number>;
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
      const { name, rawName, value } = token;
      const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
      if (!flag) {
        throw new UsageError(`Unknown flag ${quote(rawName)}. Did you mean --${nearest(name, Object.keys(flags))}?`);
      }
      if (flag.value && (!value || value.startsWith("--"))) {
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
    const text = this.numeral(name, rule);
    return text === undefined ? undefined : Number(text);
  }

  /** A number with all the digits that were typed. */
  numeral(name: string, rule: Rule): string | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = parseDecimal(text);
    const fault = breach(rule, value, unlessSafe(text, value));
    if (fault) throw new UsageError(`Cannot use --${name}: it is ${quote(text)}, but ${fault}`);
    return text;
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name);
    const choice = choices.find((choice) => choice === text?.toLowerCase());
    if (text === undefined || choice) return choice;
    throw new UsageError(`Cannot use --${name}: it is ${quote(text)}, but it must be one of ${choices.join(", ")}`);
  }
}

/** The name that `word` begins, or else the one that is the fewest edits away. */
export function nearest(word: string, names: readonly string[]): string {
  const distances = names.map((name) => name.startsWith(word) ? 0 : editDistance(word, name));
  return names[distances.indexOf(Math.min(...distances))];
}

export function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (const letter of from) {
    const row = [above[0] + 1];
    for (let column = 0; column < to.length; column++) {
      row.push(Math.min(row[column] + 1, above[column + 1] + 1, above[column] + +(letter !== to[column])));
    }
    above = row;
  }
  return above[to.length];
}
