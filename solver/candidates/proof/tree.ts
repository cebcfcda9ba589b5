import type { Step } from "../../run/step.ts";
import { Tournament } from "../../run/tournament.ts";
import { NONE } from "../field/reach.ts";
import type { Choice } from "../field/search.ts";
import { Ascent, type Effort } from "./ascent.ts";
import type { Items } from "./items.ts";
import { CLOSED, Relaxation } from "./relaxation.ts";

const AT_ROOT: Effort = { tries: 3000, patience: 12 };
/** Whenever its tries have doubled, the root may yet gain this many times what it has in their second half. */
const HOPEFUL = 1.2;
const FIRST_MILESTONE = 20;
const BELOW: Effort = { tries: 200, patience: 6 };
/** A certificate's size stays well within what its reader and the judge accept: in cases, depth, numbers and steps. */
const MOST_CASES = 50_000;
const DEEPEST = 200;
const MOST_NUMBERS = 4e6;
const MOST_STEPS = 3e8;
/** The digits that a dual keeps. */
const DIGITS = 12;
/** A place's use is the fraction of a hub that the relaxation puts on it. This near to 0 or 1, it counts as whole. */
const WHOLE = 0.02;
/** A division's radius is this much short of a pair's length, so that one answer leaves the pair out. */
const SHORT = 1 - 2 ** -44;

/** What a node branches on: does the place have a hub, with more than this radius if one is given? */
export interface Division {
  readonly place: number;
  readonly radius?: number;
}

/** A node of the branch and bound, or case: the layouts that keep its rules and those of its ancestors. */
export interface CaseNode {
  readonly parent?: CaseNode;
  readonly depth: number;
  /** Triples of a place, its least radius and its most: first the branch's own, then those fixed by reduced cost. */
  readonly rules: number[];
  /** A node with children keeps its duals only if they fix a place, as the certificate then needs them. */
  duals?: Float64Array;
  bound: number;
  division?: Division;
  answers?: readonly [yes: CaseNode, no: CaseNode];
}

/** Branch and bound: it divides the case with the least bound, until all reach the aim. */
export class CaseTree {
  readonly relaxation: Relaxation;
  readonly root: CaseNode = { depth: 0, rules: [], bound: 0 };
  /** The bound to prove. The caller lowers it when a better layout is found. */
  aim: number;
  /** Whether the root's duals are as good as they get. */
  hasRoot = false;
  /** The hubs that the latest case leans to. They are often a good layout. */
  leaning?: Choice;
  readonly #ascent: Ascent;
  readonly #cases: CaseNode[] = [this.root];
  /** The bounds of the cases that are not divided. */
  readonly #ranking = new Tournament(MOST_CASES);
  /** The duals that the root is climbing with. */
  readonly #first: Float64Array;
  #milestone = { tries: FIRST_MILESTONE, bound: -Infinity, hope: Infinity };

  constructor(items: Items, aim: number) {
    this.relaxation = new Relaxation(items);
    this.aim = aim;
    this.#ascent = new Ascent(this.relaxation, aim);
    this.#first = this.#ascent.firstDuals();
    this.#ranking.set(0, 0);
  }

  /** What is proved. */
  get bound(): number {
    return Math.min(this.aim, this.#ranking.least);
  }

  /** What the root's bound may come to. While that climbs, it is a generous guess from its latest gains. */
  get hope(): number {
    if (this.hasRoot) return this.bound;
    const { bound, tries } = this.#ascent;
    if (tries >= 2 * this.#milestone.tries) {
      this.#milestone = { tries, bound, hope: bound + HOPEFUL * (bound - this.#milestone.bound) };
    }
    return this.#milestone.hope;
  }

  get isClosed(): boolean {
    return this.bound >= this.aim;
  }

  /** It ends once it is closed, or can divide no further. With `isKept`, the certificate must also stay small. */
  *grow(isKept: boolean): Step {
    const { relaxation, relaxation: { items: { serving, backing, hasLoads, radiusCost } } } = this;
    yield* this.#ascent.climb(this.#first, this.aim, AT_ROOT);
    this.settleRoot();
    const pairs = (serving?.items.length ?? 0) * (hasLoads ? radiusCost > 0 ? 20 : 4 : 1) +
      (backing?.items.length ?? 0);
    const checked = isKept ? MOST_STEPS / (pairs + 10 * relaxation.terms.length) : Infinity;
    const most = Math.min(MOST_CASES, (isKept ? 1 : 2) * MOST_NUMBERS / relaxation.slopes.length, checked);
    while (!this.isClosed && this.#cases.length + 2 <= most) {
      yield;
      const index = this.#ranking.firstUpTo(this.#ranking.least);
      const parent = this.#cases[index];
      if (!parent.division || parent.depth === DEEPEST) return;
      const { place, radius } = parent.division;
      const answers = [
        yield* this.#answer(parent, [place, radius ?? 0, Infinity]),
        yield* this.#answer(parent, [place, CLOSED, radius ?? CLOSED]),
      ] as const;
      parent.answers = answers;
      if (parent.rules.length === (parent.parent ? 3 : 0)) parent.duals = undefined;
      this.#ranking.set(index, Infinity);
      for (const answer of answers) this.#ranking.set(this.#cases.push(answer) - 1, answer.bound);
    }
  }

  /** Takes the root's duals as they are, if the time ends before its ascent does. */
  settleRoot(): void {
    if (this.hasRoot) return;
    this.hasRoot = true;
    this.#settle(this.root, this.#first);
    this.#ranking.set(0, this.root.bound);
  }

  *#answer(parent: CaseNode, rules: number[]): Step<CaseNode> {
    const { relaxation, relaxation: { least, most } } = this;
    const answer: CaseNode = { parent, depth: parent.depth + 1, rules, bound: 0 };
    relaxation.reset();
    for (let above: CaseNode | undefined = answer; above; above = above.parent) {
      for (let at = 0; at < above.rules.length; at += 3) {
        const place = above.rules[at];
        least[place] = Math.max(least[place], above.rules[at + 1]);
        most[place] = Math.min(most[place], above.rules[at + 2]);
      }
    }
    const duals = parent.duals!.slice();
    yield* this.#ascent.climb(duals, this.aim, BELOW);
    this.#settle(answer, duals);
    return answer;
  }

  /** Gives a case its duals and its bound, the places that those settle, and its division. */
  #settle(one: CaseNode, duals: Float64Array): void {
    const { relaxation, relaxation: { least, most, chosen, items: { field } } } = this;
    one.duals = duals.map((dual) => dual === 0 ? 0 : Number(dual.toPrecision(DIGITS)));
    one.bound = Math.max(0, relaxation.boundOf(one.duals)) || 0;
    field.budget.steps += 10 * duals.length;
    if (one.bound >= this.aim) return;
    const isChosen = new Set(chosen);
    const bound = relaxation.boundOf(one.duals);
    for (let place = 0; place < least.length; place++) {
      if (!relaxation.isFree(place) || !(bound + relaxation.riseIfTurned(place, isChosen.has(place)) >= this.aim)) {
        continue;
      }
      if (isChosen.has(place)) least[place] = 0;
      else most[place] = CLOSED;
      one.rules.push(place, least[place], most[place]);
    }
    one.division = this.#divisionOf();
    this.leaning = this.#leaningOf();
  }

  #leaningOf(): Choice {
    const { items: { scope: { figure, mostNew, range }, field, radiusCost } } = this.relaxation;
    const { use, radii } = this.#ascent;
    const least = figure === "missedDemand" || figure === "distance" ? WHOLE : 0.5;
    const likely = [...use.keys()].filter((place) => use[place] > least && !field.isHome(place)).sort((p, q) =>
      use[q] - use[p]
    );
    const places = [...field.homes, ...likely.slice(0, mostNew)];
    return {
      places,
      reach: field.chordOf(range),
      ...radiusCost > 0 && { radii: places.map((place) => field.chordOf(radii[place] / use[place]) * (1 + WHOLE)) },
    };
  }

  /** The place whose use is most in doubt, or else the one whose radius is. */
  #divisionOf(): Division | undefined {
    const { relaxation, relaxation: { terms, least, most, items: { serving, lengths, radiusCost } } } = this;
    const { use, radii, radii2 } = this.#ascent;
    let doubtful = NONE;
    let doubt = -Infinity;
    let widest: Division | undefined;
    let spread = -Infinity;
    for (let place = 0; place < terms.length; place++) {
      // A use near one half is most in doubt. Where all are near 0 or 1, the second term prefers a place with a hub.
      const own = Math.min(use[place], 1 - use[place]) + WHOLE / 2 * use[place];
      if (relaxation.isFree(place) && own > doubt) [doubtful, doubt] = [place, own];
      if (radiusCost === 0 || most[place] === CLOSED || !(use[place] > 0.5)) continue;
      const mean = radii[place] / use[place];
      const variance = radii2[place] / use[place] - mean * mean;
      const inside = lengths.subarray(serving!.starts[place], serving!.starts[place + 1])
        .filter((length) => SHORT * length > Math.max(0, least[place]) && length <= most[place]);
      const length = inside.find((length) => length >= SHORT * mean) ?? inside.at(-1);
      if (length !== undefined && variance > spread) [widest, spread] = [{ place, radius: SHORT * length }, variance];
    }
    return doubtful === NONE || (doubt < WHOLE && widest && spread > 0) ? widest : { place: doubtful };
  }
}
