/** `deno task fuzz [SECONDS] [FIRST_SEED]`: runs trials until the time is up, and lists the seeds that fail. */

import { trial } from "./trial.ts";

const [seconds = 60, firstSeed = Date.now()] = Deno.args.map(Number);
const tally = { result: 0, refusal: 0, finding: 0 };
for (let seed = firstSeed; seed === firstSeed || performance.now() < 1000 * seconds; seed++) {
  const outcome = await trial(seed).catch((error: Error) => {
    console.log(`Seed ${seed}: ${error.stack?.slice(0, 600)}`);
    return "finding" as const;
  });
  tally[outcome]++;
}
console.log(`From seed ${firstSeed}: ${tally.result} results, ${tally.refusal} refusals, ${tally.finding} findings`);
Deno.exitCode = tally.finding === 0 ? 0 : 1;
