import type { Certificate } from "../../../model/certificate.ts";
import { isBetter } from "../../../model/figures.ts";
import type { Field } from "./field.ts";
import type { Caps, Choice } from "./search.ts";
import { settle, type Settled } from "./settle.ts";

/** A search goes on for this many times as long as settling takes, before its latest choice is settled. */
const PAUSE = 8;

/** The best layout so far. */
export class Ledger {
  readonly field: Field;
  /** The instance's own. */
  readonly caps: Caps;
  /** It serves enough, within the caps. */
  best?: Settled;
  /** Until there is one: that which misses least, and then has the fewest hubs. */
  nearest?: Settled;
  /** Set once a proof has closed the gap of the best layout, or without one has shown that there is none. */
  proved?: Pick<Certificate, "lowerBound" | "mostDemand" | "leastRange">;
  /** What the last settling took, as a difference of the budget's `now`, and when it ended. */
  pace = 0;
  #settledAt = -Infinity;
  #pending?: Choice;

  constructor(field: Field) {
    this.field = field;
    this.caps = { hubs: field.maxHubs, spend: field.mostSpend };
  }

  /** Where a search should go on from. */
  get lead(): Settled {
    return this.best ?? this.nearest!;
  }

  /** Whether the last settling is long enough ago for another to cost little. */
  get isDue(): boolean {
    return this.field.budget.now() > this.#settledAt + PAUSE * this.pace;
  }

  /** Takes a choice that should beat the last one held, and settles it once that costs the search little. */
  hold(choice: Choice | undefined): void {
    this.#pending = choice ?? this.#pending;
    if (this.isDue) this.flush();
  }

  flush(): void {
    if (this.#pending) this.offer(this.#pending);
    this.#pending = undefined;
  }

  offer(choice: Choice): Settled {
    const { field, field: { budget, missable, instance }, caps, best, nearest } = this;
    const begin = budget.now();
    const found = settle(field, choice);
    for (const place of found.places) field.isShortlisted[place] = 1;
    this.#settledAt = budget.now();
    this.pace = this.#settledAt - begin;
    const lackOf = ({ missed }: Settled): number => instance.goal === "mostDemand" ? 0 : Math.max(0, missed - missable);
    if (lackOf(found) === 0 && found.hubs <= caps.hubs && found.spend <= caps.spend) {
      // Once all that can be served is, the most demand asks for the fewest hubs.
      const isThinner = instance.goal === "mostDemand" && found.missed === 0 && best?.missed === 0 &&
        found.hubs !== best.hubs;
      if (!best || (isThinner ? found.hubs < best.hubs : isBetter(instance, found, best))) this.best = found;
    } else if (!nearest || (lackOf(found) - lackOf(nearest) || found.hubs - nearest.hubs) < 0) this.nearest = found;
    return found;
  }
}
