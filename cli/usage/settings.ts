/** The table of settings, as the command's flags. */

import { linesOf, typed } from "../../model/given.ts";
import { type Given, type SettingName, settingOf, SETTINGS, wordFor } from "../../model/settings.ts";
import { quote } from "../../model/wording.ts";
import { UsageError } from "../errors.ts";
import { type Arguments, flagOf, type Flags } from "./arguments.ts";

export function flagsFor(names: readonly SettingName[], defaults: { [name in SettingName]?: number } = {}): Flags {
  return Object.fromEntries(names.map((name) => flagOf(settingOf(name), defaults[name])));
}

/** Those of `names` that are given, each checked against its rule or its choices. */
export function readGiven(args: Arguments, names: readonly SettingName[]): Given {
  return Object.fromEntries(
    names.filter((name) => args.has(SETTINGS[name].flag)).map((name) => {
      const { flag, value: takesValue, repeats } = settingOf(name);
      if (!takesValue) return [name, true];
      const text = repeats ? linesOf(args.all(flag)) : args.text(flag)!;
      const { value, fault } = typed(name, text);
      if (fault) throw new UsageError(`Cannot use --${flag}: it is ${quote(text)}, but ${fault}`);
      return [name, value];
    }),
  );
}

/** The command's `Vocabulary`: a setting as it is typed. */
export function asFlag(name: SettingName, value?: string): string {
  const flag = `--${SETTINGS[name].flag}`;
  if (value === undefined) return flag;
  const word = wordFor(name, value);
  return `${flag} ${/^[\p{L}\p{N}_][\p{L}\p{N}_.=-]*$/u.test(word) ? word : quote(word, Infinity)}`;
}
