import { complain, UsageError } from "../cli/errors.ts";
import { Arguments, type Flags } from "../cli/usage/arguments.ts";
import { upTo } from "../model/rules.ts";
import { SETTINGS } from "../model/settings.ts";
import { awkward } from "./awkward.ts";
import { bounds } from "./bounds.ts";
import { candidates } from "./candidates.ts";
import { faces } from "./faces.ts";
import { goals } from "./goals.ts";
import { ground } from "./ground.ts";
import { limits } from "./limits.ts";
import { links } from "./links.ts";
import { page } from "./page.ts";
import { quality } from "./quality.ts";
import { scaling } from "./scaling.ts";
import { steps } from "./steps.ts";
import { covers, generate, suite } from "./suite.ts";
import { tables } from "./tables.ts";
import { wide } from "./wide.ts";
import { working } from "./working.ts";

const RUNNERS = {
  suite: quality,
  bounds,
  covers: quality,
  goals,
  candidates,
  links,
  ground,
  wide,
  faces,
  limits,
  awkward: quality,
  scaling,
  steps,
  tables,
  page,
  working,
};
const GROUPS = Object.keys(RUNNERS) as (keyof typeof RUNNERS)[];
const FLAGS: Flags = {
  "group": { value: "NAME", help: `${GROUPS.join(", ")} (default: the first two)` },
  "filter": { value: "REGEXP", help: "only the instances whose names match" },
  "seeds": { value: "N", help: "runs of each instance (default 1)" },
  "time-limit": { value: "SECONDS", help: "for each search (default 4)" },
  "draw": { value: "N", help: "other than 1: fresh instances of the suite's kinds" },
  "no-peers": { help: "measure this solver alone" },
  "json": { value: "FILE", help: "also write every measurement there" },
  "help": { help: "print this help" },
};
const MANY_HUBS = { name: "thousand-hubs", text: () => generate(["square", 200_000, 1000, "even", 0.3, 0.001], 1) };

async function bench(args: Arguments): Promise<number> {
  if (args.has("help")) {
    for (const [name, { value = "", help }] of Object.entries(FLAGS)) {
      console.log(`--${name} ${value}`.padEnd(22), help);
    }
    return 0;
  }
  const group = args.choice("group", GROUPS);
  const filter = new RegExp(args.text("filter") ?? "");
  const draw = args.number("draw", upTo(1e6)) ?? 1;
  const all = group === "awkward" ? [...awkward(200_000), MANY_HUBS] : (group === "covers" ? covers : suite)(draw);
  const cases = all.filter(({ name }) => group === "wide" || filter.test(name));
  if (cases.length === 0) throw new UsageError(`No instance matches ${filter}`);
  const plan = {
    seeds: args.number("seeds", upTo(1000)) ?? 1,
    seconds: args.number("time-limit", SETTINGS.timeLimit.rule) ?? 4,
    peers: !args.has("no-peers"),
    filter,
    draw,
  };
  const results: object[] = [];
  for (const name of group ? [group] : GROUPS.slice(0, 2)) {
    results.push(...await RUNNERS[name](cases, plan));
  }
  const path = args.text("json");
  const faults = results.flatMap((result) => "faults" in result ? result.faults as string[] : []);
  if (path) await Deno.writeTextFile(path, JSON.stringify(results, null, 2));
  for (const fault of faults) console.log(`Fault: ${fault}`);
  return faults.length === 0 ? 0 : 1;
}

try {
  Deno.exitCode = await bench(new Arguments(Deno.args, FLAGS));
} catch (error) {
  Deno.exitCode = complain(error);
}
