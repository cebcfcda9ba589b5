import type { Statement } from "../../../model/goals/names.ts";
import { Keeper } from "../../goals/keeper.ts";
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
  #pending?: Choice;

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

  /** Takes a choice that should beat the last one held, and settles it once that costs the search little. */
  hold(choice: Choice | undefined): void {
    this.#pending = choice ?? this.#pending;
    if (this.isDue) this.flush();
  }

  flush(): void {
    if (this.#pending) this.offer(this.#pending);
    this.#pending = undefined;
  }

  /** @throws {Misled} */
  offer(choice: Choice): void {
    const { field, caps } = this;
    const found = this.timed(() => settle(field, choice));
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
  close(): void {
    const rested = this.isFeasible && atRest(this.field, this.best);
    if (rested && !isPastByRounding(this.field, rested)) this.best = rested;
  }
}
