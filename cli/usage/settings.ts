/** The table of settings, as the command's flags. */

import { type Given, type SettingName, settingOf, SETTINGS, wordFor } from "../../model/settings.ts";
import { quote } from "../../model/wording.ts";
import { type Arguments, flagOf, type Flags } from "./arguments.ts";

export function flagsFor(names: readonly SettingName[], defaults: { [name in SettingName]?: number } = {}): Flags {
  return Object.fromEntries(names.map((name) => flagOf(settingOf(name), defaults[name])));
}

/** Those of `names` that are given, each checked against its rule or its choices. */
export function readGiven(args: Arguments, names: readonly SettingName[]): Given {
  return Object.fromEntries(
    names.filter((name) => args.has(SETTINGS[name].flag)).map((name) => {
      const { flag, value, rule, choices } = settingOf(name);
      if (rule) return [name, args.numeral(flag, rule)];
      if (choices) return [name, args.choice(flag, Object.keys(choices))];
      return [
        name,
        value === undefined ||
        (settingOf(name).repeats
          ? args.all(flag).map((line) => line.replace(/\s+/g, " ")).join("\n")
          : args.text(flag)),
      ];
    }),
  );
}

/** The command's `Vocabulary`: a setting as it is typed. */
export function asFlag(name: SettingName, value?: string): string {
  const flag = `--${SETTINGS[name].flag}`;
  if (value === undefined) return flag;
  const word = wordFor(name, value);
  return `${flag} ${/^[\p{L}\p{N}_][\p{L}\p{N}_=-]*$/u.test(word) ? word : quote(word, Infinity)}`;
}
