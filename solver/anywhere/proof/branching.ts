import type { Step } from "../../run/step.ts";
import { type Programme, worth } from "../columns/programme.ts";
import { Rounds } from "../columns/rounds.ts";
import { answers, openQuestion, roundedCost } from "./cases.ts";
import { emptyProof, FINEST, type ProofContext, proveDuals } from "./proof.ts";
import { type Branch, MOST_WORK, type Proof } from "./state.ts";

/** The rounds of column generation between proofs of a case, and how calm they get. */
const ROUNDS = 12;
const CALM = 0.5;
/** A case is divided once more rounds could close less than this share of its gap. */
const SETTLED = 0.3;
/**
 * Or once so many proofs in a row have closed less than this share of it. Each such stall doubles the master's steps.
 */
const PATIENCE = 3;
const PROGRESS = 0.05;
const MOST_DOUBLINGS = 6;
/** The tolerance of a case's proof, as a share of its gap and at most. */
const TOLERANCE = 0.05;
const LOOSEST = 0.01;
/** A case that may be worth this many times the best layout has no layout at all, and needs no more rounds. */
const HOPELESS = 1.2;
/** The judge allows twice this depth. */
const DEEPEST = 100;
/**
 * Its steps to set up a case and its share of the divisions: in any event, and for each item, existing hub and level.
 */
const CASE_STEPS = 10_000;
const SETUP_STEPS = 1000;

/** The steps from which on the proof of one case hurries. */
const CASE_WORK = MOST_WORK / 20;

/** A case that is not divided. */
interface Leaf {
  readonly branch: Branch;
  readonly programme: Programme;
  readonly depth: number;
  /** What its programme may be worth once it is solved. */
  hope: number;
  /** The proofs in a row that have hardly raised its bound. */
  stalls: number;
}

/** Works on the case with the least bound, until the optimum is proved or the budget or the judge's work runs out. */
export function* branchAndPrice(
  context: ProofContext,
  programme: Programme,
  proof: Proof = emptyProof(programme),
): Step {
  const { state } = context;
  const { budget, items } = programme;
  const root = { proof };
  const leaves: Leaf[] = [{
    branch: root,
    programme,
    depth: 0,
    hope: proof.work > 0 ? worth(programme) : Infinity,
    stalls: 0,
  }];
  const setupOf = ({ depth }: Leaf): number => CASE_STEPS + SETUP_STEPS * (items.count + items.existing.length + depth);
  for (;;) {
    const weakest = leaves.reduce((least, leaf) => leaf.branch.proof.bound < least.branch.proof.bound ? leaf : least);
    const { branch, depth, hope } = weakest;
    const { bound, work } = branch.proof;
    state.offer(items, root, bound);
    const spare = leaves.reduce((left, leaf) => left - leaf.branch.proof.work - setupOf(leaf), MOST_WORK);
    if (state.isClosed || budget.used() >= 1 || spare < work) return;
    const isSettled = weakest.stalls >= PATIENCE || hope - bound < SETTLED * (state.cost - bound);
    const question = isSettled && depth < DEEPEST ? openQuestion(weakest.programme) : undefined;
    if (question === undefined) {
      yield* tighten(context, weakest, work + spare);
      continue;
    }
    // A case's proof also holds for each of its parts.
    const [yes, no] = answers(weakest.programme, question)
      .map((programme): Leaf => ({
        branch: { proof: branch.proof },
        programme,
        depth: depth + 1,
        hope: Infinity,
        stalls: 0,
      }));
    branch.division = { question, yes: yes.branch, no: no.branch };
    leaves.splice(leaves.indexOf(weakest), 1, yes, no);
  }
}

/** Solves a case's programme further, and takes the new proof if it is better and needs at most `mostWork`. */
function* tighten(context: ProofContext, leaf: Leaf, mostWork: number): Step {
  const { state, random } = context;
  const { programme, branch } = leaf;
  const rounds = new Rounds(programme, random);
  for (let round = 0; round < ROUNDS && programme.budget.used() < 1; round++) {
    rounds.run(CALM * round / ROUNDS, 2 ** Math.min(leaf.stalls, MOST_DOUBLINGS));
    if (round > 0 && worth(programme) > HOPELESS * state.cost) break;
    yield;
  }
  state.cost = Math.min(state.cost, roundedCost(programme));
  const value = worth(programme, rounds.mean);
  leaf.hope = Math.max(value, Math.min(rounds.cost, state.cost));
  const tolerance = Math.min(LOOSEST, Math.max(FINEST, TOLERANCE * Math.abs(1 - value / state.cost)));
  const proof = yield* proveDuals(context, programme, rounds.mean, { tolerance, plan: CASE_WORK });
  const enough = branch.proof.bound + PROGRESS * (state.cost - branch.proof.bound);
  leaf.stalls = proof && proof.bound > enough ? 0 : leaf.stalls + 1;
  if (proof && proof.bound > branch.proof.bound && proof.work <= mostWork) branch.proof = proof;
}
