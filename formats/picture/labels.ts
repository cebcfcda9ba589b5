/** Finds room on a map for the names of sites, on the page and in a picture alike. */

import type { Point } from "../../model/point.ts";

const LONGEST_NAME = 24;
/** Letters that are about as wide as they are high. */
const WIDE = /[MWmw\u2e80-\uffff]/g;

/** In the map's own units. */
export interface Lettering {
  /** A generous letter's width, and a line's height. */
  readonly letter: number;
  readonly line: number;
  /** The room between a dot's centre and its name. */
  readonly gap: number;
}

/** A name, with the middle of its line. */
export interface Label extends Point {
  readonly text: string;
  readonly anchor: "start" | "middle" | "end";
}

interface Circle extends Point {
  readonly radius: number;
}

interface Patch extends Point {
  readonly halfWidth: number;
  readonly halfHeight: number;
}

export class Labels {
  readonly #lettering: Lettering;
  readonly #shows: (left: number, top: number) => boolean;
  readonly #marks: readonly Circle[];
  readonly #taken: Patch[];
  readonly #dots: Point[] = [];

  /** The hubs' `marks` are kept clear. */
  constructor(
    lettering: Lettering,
    marks: readonly Circle[],
    shows: (left: number, top: number) => boolean,
  ) {
    this.#lettering = lettering;
    this.#shows = shows;
    this.#marks = marks;
    this.#taken = marks.map(({ x, y, radius }) => ({ x, y, halfWidth: radius, halfHeight: radius }));
  }

  /** Puts a name next to its dot where it covers nothing, if there is such a place. */
  add(name: string, { x, y }: Point): Label | undefined {
    const { letter, line, gap } = this.#lettering;
    // Beside another's name, it would be unclear whose dot this is.
    if (this.#dots.some((dot) => Math.hypot(dot.x - x, dot.y - y) < line)) return undefined;
    this.#dots.push({ x, y });
    const text = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name;
    const [halfWidth, halfHeight] = [letter * (text.length + 0.7 * (text.match(WIDE)?.length ?? 0)) / 2, line / 2];
    const isUnderMark = this.#marks.some((mark) => Math.hypot(mark.x - x, mark.y - y) < mark.radius + gap / 2);
    for (const away of isUnderMark ? [gap, gap + line / 2, gap + line] : [gap]) {
      for (const [across, down] of [[1, 0], [-1, 0], [0, -1], [0, 1]]) {
        const middle = { x: x + across * (away + halfWidth), y: y + down * (away + halfHeight / 2) };
        if (!this.#isFree({ ...middle, halfWidth, halfHeight })) continue;
        this.#taken.push({ ...middle, halfWidth: halfWidth + gap / 2, halfHeight });
        return {
          text,
          x: x + across * away,
          y: middle.y,
          anchor: across > 0 ? "start" : across < 0 ? "end" : "middle",
        };
      }
    }
  }

  #isFree({ x, y, halfWidth, halfHeight }: Patch): boolean {
    return this.#shows(x - halfWidth, y - halfHeight) && this.#shows(x + halfWidth, y + halfHeight) &&
      this.#taken.every((other) =>
        Math.abs(other.x - x) >= other.halfWidth + halfWidth || Math.abs(other.y - y) >= other.halfHeight + halfHeight
      );
  }
}
