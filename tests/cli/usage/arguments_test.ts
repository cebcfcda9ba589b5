import { Arguments } from "../../../cli/usage/arguments.ts";
import { assert } from "../../assert.ts";

const FLAGS = {
  "output": { value: "FILE", short: "o", help: "" },
  "quiet": { short: "q", help: "" },
  "seed": { value: "N", help: "" },
  "hubs": { value: "K", help: "" },
  "time-limit": { value: "SECONDS", help: "" },
};

function parse(line: string) {
  return new Arguments(line.split(" "), FLAGS);
}

Deno.test("a flag where a value belongs is wrong usage", () => {
  for (const line of ["-o -q", "--output -q", "-qo -x", "-o --seed", "-o --", "--seed -qo", "-o -qoplan.txt"]) {
    assert.throws(() => parse(line), { name: "UsageError", message: /needs a value/ }, line);
  }
});

Deno.test("a value may start with a dash where it cannot be a flag", () => {
  const lines = { "--output=-q": "-q", "--output=--x": "--x", "-o -": "-", "-o -1e3": "-1e3", "-o -a.txt": "-a.txt" };
  for (const [line, value] of Object.entries(lines)) assert.equal(parse(line).text("output"), value);
});

Deno.test("only a near miss is offered for an unknown flag", () => {
  const meant = { "--time-limt": "time-limit", "--time": "time-limit", "--sede": "seed", "--HUBS": "hubs" };
  for (const [line, flag] of Object.entries({ ...meant, "-hubs": "hubs", "-seed=3": "seed" })) {
    assert.throws(() => parse(line), { message: new RegExp(`Did you mean --${flag}\\?$`) }, line);
  }
  for (const line of ["--elephants", "--size", "--x", "-z", "--s"]) {
    assert.throws(() => parse(line), { message: `Unknown flag "${line}". --help lists the flags` });
  }
});
