/** Shares the measuring out between this thread and any others. The findings are the same whoever makes them. */

import { ANTENNA } from "./antennas.ts";
import { type Landscape, type Reached, Sight } from "./sight.ts";
import { type Outlook, Sweep, type Viewshed } from "./sweep.ts";

/** A helper has up to so many tasks in hand, as it can be given more only while this thread pauses. */
const IN_HAND = 3;
/** Milliseconds between those pauses. */
const SHIFT = 25;

/** What every thread needs to know. */
export interface Briefing {
  readonly landscape: Landscape;
  readonly sites: Float64Array;
}

/** Some hubs whose links are wanted, or some sites to sweep from. */
export type Task = { readonly hubs: Float64Array } | { readonly sites: readonly number[]; readonly outlook: Outlook };
export type Findings = Reached | Viewshed[];

/** Another thread, which answers its tasks in turn. */
export type Helper = (task: Task) => Promise<Findings>;
/** Starts the threads that a front end can spare. */
export type Hiring = (briefing: Briefing) => readonly Helper[];

export class Surveyor {
  readonly sight: Sight;
  readonly #sites: Float64Array;
  #sweep?: Sweep;

  constructor({ landscape, sites }: Briefing) {
    this.sight = new Sight(landscape);
    this.#sites = sites;
  }

  do(task: Task): Findings {
    if ("hubs" in task) return this.sight.reached(this.#sites, task.hubs);
    if (this.#sweep?.outlook.spacing !== task.outlook.spacing) this.#sweep = new Sweep(this.sight, task.outlook);
    return task.sites.map((site) => this.#sweep!.from(this.#sites, ANTENNA * site));
  }
}

export class Crew {
  readonly surveyor: Surveyor;
  readonly #hire: () => readonly Helper[];
  #hands?: { readonly helper: Helper; held: number; isReady: boolean }[];

  constructor(briefing: Briefing, hiring?: Hiring) {
    this.surveyor = new Surveyor(briefing);
    this.#hire = () => hiring?.(briefing) ?? [];
  }

  /** Works through `count` tasks in their order, while it `goesOn`, and has each one's findings taken. */
  async work(
    count: number,
    taskOf: (index: number) => Task,
    take: (findings: Findings, index: number) => void,
    goesOn: () => boolean = () => true,
  ): Promise<void> {
    const given: Promise<void>[] = [];
    for (let next = 0; next < count && goesOn();) {
      for (const hand of this.#hands ?? []) {
        while (hand.isReady && hand.held < Math.min(IN_HAND, (count - next) >> 1)) {
          const index = next++;
          hand.held++;
          given.push(hand.helper(taskOf(index)).then((findings) => take(findings, index)).finally(() => hand.held--));
          // It is thrown below.
          given.at(-1)!.catch(() => {});
        }
      }
      const pauseAt = performance.now() + SHIFT;
      do take(this.surveyor.do(taskOf(next)), next++); while (next < count && performance.now() < pauseAt && goesOn());
      if (next === count) break;
      this.#hands ??= this.#hire().map((helper) => {
        const hand = { helper, held: 0, isReady: false };
        // One that cannot start is never ready, and this thread does the work.
        helper({ hubs: new Float64Array() }).then(() => hand.isReady = true, () => {});
        return hand;
      });
      await new Promise((resolve) => setTimeout(resolve));
    }
    await Promise.all(given);
  }
}
