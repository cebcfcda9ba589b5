import type { Statement } from "../../../model/goals/names.ts";
import { Keeper } from "../../goals/keeper.ts";
import { type Step, whileOn } from "../../run/step.ts";
import type { Field } from "./field.ts";
import { isPastByRounding } from "./inspect.ts";
import type { Caps, Choice } from "./search.ts";
import { atRest, settle, type Settled } from "./settle.ts";

/** Ends a search that has taken a layout for feasible which is not, as its amounts were rounded down. */
export class Misled extends Error {}

/** Settles the choices that searches propose, and keeps the best layout. */
export class Ledger extends Keeper<Settled> {
  readonly field: Field;
  /** The instance's own. */
  readonly caps: Caps;
  /** Set once a proof has closed the gap of the incumbent, or without one has shown that there is no layout. */
  proved?: Statement;
  /** Whether a search is being set up or a layout settled. No other work should then come between. */
  isBusy = false;
  /** The share of the whole budget at which the last search was set up. */
  setUpAt = 0;
  #pending?: Choice;
  /** The longest settling that the budget has time kept for. */
  #slowest = Infinity;

  constructor(field: Field) {
    super(field.instance, field.budget);
    this.field = field;
    this.caps = { hubs: field.maxHubs, spend: field.mostSpend };
  }

  /** The best layout, if that is feasible. */
  get incumbent(): Settled | undefined {
    return this.isFeasible ? this.best : undefined;
  }

  /** Whether a search still has time, and something to gain. */
  get isOn(): boolean {
    return !this.proved && this.field.budget.used() < 1;
  }

  /** Counts shares of the budget from now on, and keeps the time to settle so many layouts. */
  begin(layouts: number): void {
    this.field.budget.begin(layouts * this.pace);
    this.#slowest = this.pace;
  }

  /** Runs a step that sets a search up, or gives nothing if that is no longer wanted. */
  *whileOn<Result>(step: Step<Result>): Step<Result | undefined> {
    this.isBusy = true;
    const result = yield* whileOn(() => this.isOn, step);
    [this.isBusy, this.setUpAt] = [false, this.field.budget.usedOfAll()];
    return result;
  }

  /** Takes a choice that should beat the last one held, and settles it once that costs the search little. */
  *hold(choice: Choice | undefined): Step {
    this.#pending = choice ?? this.#pending;
    if (this.isDue) yield* this.flush();
  }

  *flush(): Step {
    const pending = this.#pending;
    this.#pending = undefined;
    if (pending) yield* this.offer(pending);
  }

  /** @throws {Misled} */
  *offer(choice: Choice): Step {
    const { field, caps } = this;
    const begin = field.budget.now();
    this.isBusy = true;
    const found = yield* settle(field, choice);
    this.isBusy = false;
    this.settledSince(begin);
    if (this.pace > this.#slowest) {
      field.budget.keep(this.pace - this.#slowest);
      this.#slowest = this.pace;
    }
    if (isPastByRounding(field, found)) throw new Misled();
    for (const place of found.places) field.isShortlisted[place] = 1;
    this.keepIfBest(
      found,
      found,
      found.hubs <= caps.hubs && found.spend <= caps.spend,
      field.shortfallOf(found.missed),
    );
  }

  /** Ends the search, with each site of the best layout at the hub that the goal promises it. */
  *close(): Step {
    const rested = this.isFeasible && (yield* atRest(this.field, this.best));
    if (rested && !isPastByRounding(this.field, rested)) this.best = rested;
  }
}
