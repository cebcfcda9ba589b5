import { chord2, SPOT_STRIDE } from "../../geometry/space.ts";
import type { Budget } from "../../run/budget.ts";
import type { Runs } from "./runs.ts";

/** A ball of at most this many places is scanned. */
const LEAF = 8;
const BALL_STRIDE = 4;
const RADIUS = 3;

/** A tree of balls over places in curve order, which finds those in a disk as runs. Ball b has halves 2b and 2b + 1. */
export class BallTree {
  readonly #places: Float64Array;
  readonly #balls: Float64Array;
  readonly #from: number;
  readonly #to: number;
  readonly #budget: Budget;

  /** Over the places numbered from `from` up to `to`. */
  constructor(places: Float64Array, from: number, to: number, budget: Budget) {
    this.#places = places;
    this.#balls = new Float64Array(BALL_STRIDE * (2 + Math.ceil(4 * (to - from) / LEAF)));
    this.#from = from;
    this.#to = to;
    this.#budget = budget;
    if (to > from) this.#build(1, from, to);
  }

  #build(ball: number, from: number, to: number): void {
    const places = this.#places;
    const at = BALL_STRIDE * ball;
    for (let axis = 0; axis < SPOT_STRIDE; axis++) {
      let least = Infinity;
      let most = -Infinity;
      for (let place = from; place < to; place++) {
        least = Math.min(least, places[SPOT_STRIDE * place + axis]);
        most = Math.max(most, places[SPOT_STRIDE * place + axis]);
      }
      this.#balls[at + axis] = (least + most) / 2;
    }
    let radius2 = 0;
    for (let place = from; place < to; place++) {
      radius2 = Math.max(radius2, chord2(places, SPOT_STRIDE * place, this.#balls, at));
    }
    this.#balls[at + RADIUS] = Math.sqrt(radius2);
    this.#budget.steps += 2 * (to - from);
    if (to - from <= LEAF) return;
    this.#build(2 * ball, from, (from + to) >> 1);
    this.#build(2 * ball + 1, (from + to) >> 1, to);
  }

  /** Adds the places within `radius` of `centre` to `runs`. */
  collect(centre: Float64Array, radius: number, runs: Runs): void {
    if (this.#to > this.#from) this.#visit(1, this.#from, this.#to, centre, radius, runs);
  }

  #visit(ball: number, from: number, to: number, centre: Float64Array, radius: number, runs: Runs): void {
    const distance = Math.sqrt(chord2(this.#balls, BALL_STRIDE * ball, centre, 0));
    const size = this.#balls[BALL_STRIDE * ball + RADIUS];
    this.#budget.steps += 6;
    if (distance - size > radius) return;
    if (distance + size <= radius) return runs.add(from, to);
    if (to - from > LEAF) {
      this.#visit(2 * ball, from, (from + to) >> 1, centre, radius, runs);
      return this.#visit(2 * ball + 1, (from + to) >> 1, to, centre, radius, runs);
    }
    for (let place = from; place < to; place++) {
      if (chord2(this.#places, SPOT_STRIDE * place, centre, 0) <= radius * radius) runs.add(place, place + 1);
    }
    this.#budget.steps += to - from;
  }
}
