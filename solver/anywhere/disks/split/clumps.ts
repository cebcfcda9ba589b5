/** Sites that wide gaps divide into clumps, and the shortest tree of bridges that joins those. */

import type { Point } from "../../../../model/point.ts";
import type { Cell, Tree } from "../../../problem/tree.ts";

/** The cells for each hub, and the marks among them that the tree joins. Few marks fall into a clump's thin fringe. */
const CELLS_PER_HUB = 16;
const MARKS_PER_HUB = 6;
/** A link between two marks is a bridge if it is this many times as long as the median one. */
const WIDE = 5;
/** The work grows with the squares of these counts, so it takes no more hubs into account, and finds no more clumps. */
const MOST_HUBS = 100;
const MOST_CLUMPS = 60;

export interface Clump {
  /** By their numbers in tree order. */
  readonly sites: Int32Array;
  readonly load: number;
  /** The clump that its bridge leads to, which is earlier in the list. The first has −1. */
  readonly parent: number;
  /** The bridge's ends: in this clump, and in the parent. */
  readonly near: Point;
  readonly far: Point;
}

/** A mark, and its link in the shortest tree. */
interface Link {
  readonly mark: Cell;
  to: Link | undefined;
  length2: number;
  clump: number;
}

export function distance2(p: Point, q: Point): number {
  return (p.x - q.x) ** 2 + (p.y - q.y) ** 2;
}

/** None, unless there are several. */
export function findClumps(tree: Tree): Clump[] {
  const hubs = Math.min(MOST_HUBS, tree.problem.maxHubs);
  const cells = tree.evenCut(CELLS_PER_HUB * hubs);
  const links = shortestTree(marksAmong(cells, MARKS_PER_HUB * hubs));
  const lengths2 = Float64Array.from(links, ({ length2 }) => length2).sort().reverse();
  const longest2 = Math.max(WIDE ** 2 * lengths2[links.length >> 1], lengths2[MOST_CLUMPS] ?? 0);
  const bridges: Link[] = [];
  for (const link of links) link.clump = link.to && link.length2 <= longest2 ? link.to.clump : bridges.push(link) - 1;
  if (bridges.length < 2) return [];

  const cellsOf = bridges.map((): Cell[] => []);
  for (const cell of cells) {
    let nearest = links[0];
    for (const link of links) if (distance2(link.mark, cell) < distance2(nearest.mark, cell)) nearest = link;
    cellsOf[nearest.clump].push(cell);
  }
  return bridges.map(({ mark, to }, clump) => ({
    sites: sitesIn(cellsOf[clump]),
    load: cellsOf[clump].reduce((sum, { load }) => sum + load, 0),
    parent: to?.clump ?? -1,
    near: mark,
    far: to?.mark ?? mark,
  }));
}

function sitesIn(cells: readonly Cell[]): Int32Array {
  const sites = new Int32Array(cells.reduce((sum, { size }) => sum + size, 0));
  let count = 0;
  for (const { from, to } of cells) for (let site = from; site < to; site++) sites[count++] = site;
  return sites;
}

/** Up to `count` cells, at even steps of the load. */
function marksAmong(cells: readonly Cell[], count: number): Cell[] {
  let running = 0;
  return cells.filter(({ load }) => {
    const before = Math.floor(running);
    running += load * count;
    return Math.floor(running) > before;
  });
}

/** By Prim's method. Each link leads to an earlier one. */
function shortestTree(marks: readonly Cell[]): Link[] {
  const links = marks.map((mark): Link => ({ mark, to: undefined, length2: Infinity, clump: 0 }));
  for (let joined = 0; joined + 1 < links.length; joined++) {
    let next = joined + 1;
    for (let other = joined + 1; other < links.length; other++) {
      const length2 = distance2(links[joined].mark, links[other].mark);
      if (length2 < links[other].length2) {
        links[other].length2 = length2;
        links[other].to = links[joined];
      }
      if (links[other].length2 < links[next].length2) next = other;
    }
    [links[joined + 1], links[next]] = [links[next], links[joined + 1]];
  }
  return links;
}
