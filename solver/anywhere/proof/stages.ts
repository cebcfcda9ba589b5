import type { Step } from "../../run/step.ts";
import { type Programme, worth } from "../columns/programme.ts";
import type { Reduction } from "../columns/reduction.ts";
import { Rounds } from "../columns/rounds.ts";
import { branchAndPrice } from "./branching.ts";
import { affordable, type Effort, estimate, FINEST, type ProofContext, proveDuals } from "./proof.ts";
import { MOST_WORK, type Proof } from "./state.ts";

/** The steps of the first stage, at the least. Each stage ends this many times as late as the one before. */
const FIRST_STAGE = 2e7;
const GROWTH = 7;
/** The share of a stage that goes to exchanging witnesses, and the most that goes to its last proof. */
const EXCHANGING = 0.28;
const PROVING = 0.38;
/** A proof with the samples that plan it takes this many times as long. */
const WITH_SAMPLES = 1.3;
/** The share of the time left that the very last proof plans to take. */
const LAST_PROOF = 0.92;
const ROUNDS_PER_EXCHANGE = 3;
/**
 * A stage of s steps aims at this times √s witnesses, up to two limits: more raise the programme, but slow the proof.
 */
const WITNESSES = 0.17;
const MOST_WITNESSES = 20_000;
const MOST_PER_HUB = 300;
/** A proof's tolerance as a share of the programme's gap: the usual one, up to a limit, and the least that pays. */
const USUAL = 0.15;
const LOOSEST_USUAL = 0.02;
const LEAST = 0.02;
/** Where a proof is cheap, up to so many are made in a stage, with this many times as long for the rounds between. */
const MOST_PROOFS = 16;
const BETWEEN = 3;
/** The last of them is kept this many times as long as a usual one, to be the finest. */
const LAST_WORK = 11;
/** Up to this many whole sites, it branches once the proof is this near to the programme, as a share of the gap. */
const MOST_BRANCHED = 600;
const SETTLED = 0.3;
/** Up to this many, it branches from the start. */
const FEW = 100;

/** Solves the programme and proves it in ever longer stages, so that an abort loses little. */
export function* proveInStages(context: ProofContext, first: Programme, reduction?: Reduction): Step {
  const { state, random } = context;
  const { budget } = first;
  const areWhole = !reduction && first.items.firstCell === first.items.count;
  if (areWhole && first.items.count <= FEW) return yield* branchAndPrice(context, first);
  let programme = first;
  // The first round also tells how fast the steps go.
  new Rounds(programme, random).run(0);
  for (let end = 0; end < 1 && budget.used() < 1 && !state.isClosed;) {
    const soonest = Math.max(2 * budget.used(), budget.used() + budget.shareOf(FIRST_STAGE), Number.EPSILON);
    end = Math.min(1, GROWTH ** Math.ceil(Math.log(soonest) / Math.log(GROWTH)));
    const proving = Math.min(PROVING * (end - budget.used()), budget.shareOf(MOST_WORK) * WITH_SAMPLES);
    if (reduction) programme = yield* exchange(context, programme, reduction, end);
    const rounds = new Rounds(programme, random);
    for (const proof of settle(context, rounds, end, proving)) {
      yield;
      if (proof === undefined || !areWhole || programme.items.count > MOST_BRANCHED) continue;
      const isSettled = worth(programme, rounds.mean) - proof.bound < SETTLED * (state.cost - proof.bound);
      if (isSettled) return yield* branchAndPrice(context, programme, proof);
    }
  }
}

/** Trades witnesses for better ones and adds more, for the first part of a stage that ends at `end`. */
function* exchange({ random }: ProofContext, first: Programme, reduction: Reduction, end: number): Step<Programme> {
  const { budget } = first;
  const wanted = Math.min(
    MOST_WITNESSES,
    MOST_PER_HUB * first.total / first.unit,
    WITNESSES * Math.sqrt((end - budget.used()) / budget.shareOf(1)),
  );
  let programme = first;
  for (const until = budget.partWay(EXCHANGING, end); budget.used() < until;) {
    programme = reduction.exchange(programme, wanted);
    const rounds = new Rounds(programme, random);
    for (let round = 0; round < ROUNDS_PER_EXCHANGE && budget.used() < 1; round++) {
      yield;
      rounds.run(0);
    }
  }
  return programme;
}

/**
 * Runs ever calmer rounds and then the best proof that fits before `end`, in at most the share `proving`. A proof also
 * finds the sets that pricing missed, so cheap ones are made all along. It yields each proof that it makes.
 */
function* settle(context: ProofContext, rounds: Rounds, end: number, proving: number): Generator<Proof | void> {
  const { programme, mean } = rounds;
  const { budget } = programme;
  const { state } = context;
  const begin = budget.used();
  let calmEnd = end - proving;
  const gap = (): number => Math.max(FINEST / LEAST, Math.abs(1 - worth(programme, mean) / state.cost));
  const usual = (): number => Math.min(LOOSEST_USUAL, USUAL * gap());
  function* calm(until: number): Step {
    while (budget.used() < Math.min(until, calmEnd) && !state.isClosed) {
      rounds.run((budget.used() - begin) / (calmEnd - begin));
      yield;
    }
  }
  function* attempt(effort: Effort): Generator<Proof | void> {
    const proof = yield* proveDuals(context, programme, mean, effort);
    if (proof === undefined || proof.work > MOST_WORK) return;
    state.offer(programme.items, { proof }, proof.bound);
    yield proof;
  }

  yield* calm(budget.partWay(2 / MOST_PROOFS, calmEnd));
  const work = yield* estimate(context, programme, mean, usual(), budget.partWay(1 / MOST_PROOFS, end));
  calmEnd = Math.max(calmEnd, end - Math.max(LAST_WORK * budget.shareOf(work), (end - begin) / MOST_PROOFS));
  const pause = Math.max(BETWEEN * budget.shareOf(work), (calmEnd - begin) / MOST_PROOFS);
  while (budget.used() + pause < calmEnd && !state.isClosed) {
    yield* attempt({ tolerance: usual(), plan: 2 * work });
    yield* calm(budget.used() + pause);
  }
  yield* calm(calmEnd);
  if (state.isClosed || budget.used() >= 1) return;
  // The time is hard only at the very end.
  const due = end < 1 ? Math.min(1, budget.used() + end - calmEnd) : budget.partWay(LAST_PROOF, 1);
  const effort = yield* affordable(context, programme, mean, { guess: usual(), least: LEAST * gap(), end: due });
  yield* attempt({ ...effort, plan: end < 1 ? 2 * effort.plan : effort.plan });
}
