import type { Statement } from "../../../model/goals/names.ts";
import { Keeper } from "../../goals/keeper.ts";
import type { Field } from "./field.ts";
import type { Caps, Choice } from "./search.ts";
import { settle, type Settled } from "./settle.ts";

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

  /** Takes a choice that should beat the last one held, and settles it once that costs the search little. */
  hold(choice: Choice | undefined): void {
    this.#pending = choice ?? this.#pending;
    if (this.isDue) this.flush();
  }

  flush(): void {
    if (this.#pending) this.offer(this.#pending);
    this.#pending = undefined;
  }

  offer(choice: Choice): void {
    const { field, caps } = this;
    const found = this.timed(() => settle(field, choice));
    for (const place of found.places) field.isShortlisted[place] = 1;
    this.keepIfBest(
      found,
      found,
      found.hubs <= caps.hubs && found.spend <= caps.spend,
      field.shortfallOf(found.missed),
    );
  }
}
