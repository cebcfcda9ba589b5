import { newCircle } from "../../geometry/cap.ts";
import { scaleAt } from "../../geometry/chart.ts";
import type { Circle, Points } from "../../geometry/circle.ts";
import { arc2, chord2, lift, SPOT_STRIDE } from "../../geometry/space.ts";
import type { Budget } from "../../run/budget.ts";
import type { Items } from "./items.ts";
import type { Offers } from "./offers.ts";
import { type Column, endsOf, NO_HOME } from "./pool.ts";
import { Runs } from "./runs.ts";

/** Lets a disk hold the items that it was fitted to, whatever the rounding. */
const ROOM = 1 + 1e-12;

/** A column in the making: a set of items, and a disk for it. */
export class Draft {
  readonly members: Int32Array;
  size = 0;
  prize = 0;
  load = 0;
  x = 0;
  y = 0;
  radius = 0;
  /** The existing hub that it is for. It holds the centre in place. */
  home = NO_HOME;
  /** The disk's centre in space. */
  readonly centre: Float64Array = new Float64Array(SPOT_STRIDE);
  #part = -1;
  #left = 0;
  readonly #items: Items;
  /** The point of each item that the disk must hold. */
  readonly #nearest: Points;
  readonly #circle: Circle;
  readonly #runs = new Runs();
  readonly #budget: Budget;

  constructor(items: Items, budget: Budget) {
    this.members = new Int32Array(items.count);
    this.#items = items;
    this.#nearest = { x: items.x.slice(), y: items.y.slice() };
    this.#circle = newCircle(items.curvature);
    this.#budget = budget;
  }

  get cost(): number {
    return arc2(this.#items.curvature, this.radius) + this.load * this.load;
  }

  clear(): void {
    this.size = 0;
    this.prize = 0;
    this.load = 0;
    this.#part = -1;
    this.#left = 0;
  }

  /** Takes an offer, or a share of one cell. */
  take({ prize, demand, next }: Offers, offer: number, share: number): void {
    for (let item = offer; item >= 0; item = next[item]) this.members[this.size++] = item;
    this.prize += share * prize[offer];
    this.load += share * demand[offer];
    if (share === 1) return;
    this.#part = offer;
    this.#left = 1 - share;
  }

  moveTo(x: number, y: number): void {
    this.x = x;
    this.y = y;
    lift(this.#items.curvature, x, y, this.centre, 0);
  }

  /** Takes the disk of a column with the same items. */
  place({ x, y, radius }: Column): void {
    this.moveTo(x, y);
    this.radius = radius;
  }

  /** Takes the smallest disk around its items. A cell counts by its point nearest to the present centre. */
  fit(): void {
    const { members, size } = this;
    const { span, places, existing } = this.#items;
    const centre = this.home === NO_HOME ? this.#enclose() : existing[this.home];
    this.moveTo(centre.x, centre.y);
    let radius = 0;
    for (let index = 0; index < size; index++) {
      const item = members[index];
      radius = Math.max(radius, Math.sqrt(chord2(places, SPOT_STRIDE * item, this.centre, 0)) - span[item]);
    }
    this.radius = radius * ROOM;
  }

  get keepsLimits(): boolean {
    return this.radius <= this.#items.reach * ROOM && this.load <= this.#items.capacity * ROOM;
  }

  /** Fits the disk anew without the support that has the least prize. Only the disk is of use after that. */
  shed(prize: Float64Array): void {
    const { a, b, c } = this.#circle;
    const item = prize[a] <= prize[b] && prize[a] <= prize[c] ? a : prize[b] <= prize[c] ? b : c;
    this.members[this.members.indexOf(item)] = this.members[--this.size];
    this.fit();
  }

  #enclose(): Circle {
    const { members, size } = this;
    const { x, y, span, curvature } = this.#items;
    for (let index = 0; index < size; index++) {
      const item = members[index];
      if (span[item] === 0) continue;
      const gap = Math.sqrt((this.x - x[item]) ** 2 + (this.y - y[item]) ** 2);
      const pull = Math.min(1, span[item] / (gap * scaleAt(curvature, x[item], y[item])));
      this.#nearest.x[item] = x[item] + pull * (this.x - x[item]);
      this.#nearest.y[item] = y[item] + pull * (this.y - y[item]);
    }
    this.#circle.clear();
    this.#budget.steps += 100 + 3 * size + this.#circle.enclose(this.#nearest, members, size);
    return this.#circle;
  }

  toColumn(use = 0): Column {
    const { home, x, y, radius, cost } = this;
    this.#runs.assign(this.members, this.size, this.#items.count);
    this.#budget.steps += 200 + this.size;
    return { ends: endsOf(this.#runs), part: this.#part, left: this.#left, home, x, y, radius, cost, use, profit: 0 };
  }
}
