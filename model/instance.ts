import type { ClosedArea, Sea } from "./closed.ts";
import type { CoordinateSystem, LatLon } from "./globe.ts";
import type { GoalName } from "./goals/names.ts";
import { unlessSafe } from "./numeral.ts";
import type { Links } from "./reach.ts";
import type { Sheet } from "./sheet.ts";
import type { Terrain } from "./terrain.ts";

/** The hub budget and the cost constants: a used hub costs P + A·radius² + B·load². */
export interface Terms {
  /** K, the most hubs that a layout may have. */
  readonly maxHubs: number;
  /** P, paid for each used hub. */
  readonly fixedCost: number;
  /** A, paid for each unit of squared radius. */
  readonly radiusCost: number;
  /** B, paid for each unit of squared load. */
  readonly loadCost: number;
}

/** What no hub may pass, whatever the costs. */
export interface Limits {
  /** R, the largest radius. */
  readonly maxRadius?: number;
  /** L, the largest load. */
  readonly maxLoad?: number;
}

/**
 * A hub that already stands. It never moves, counts towards K, and pays no fixed cost. A limit of its own replaces the
 * instance's.
 */
export interface ExistingHub extends Limits {
  /** The first coordinate, on the sites' map. */
  readonly x: number;
  /** The second coordinate. */
  readonly y: number;
  /** What the outputs call it. */
  readonly name?: string;
  /** With links: what those call it. */
  readonly key?: string;
  /** On terrain: its own antenna's metres above the ground. */
  readonly height?: number;
}

/** A place where one new hub may stand. A price or a limit of its own replaces the instance's. */
export interface Candidate extends ExistingHub {
  /** Its own P. */
  readonly fixedCost?: number;
  /** Its row in its table, by which the outputs name it. The default is its place in the list, from 1. */
  readonly row?: number;
}

/**
 * The text of the numbers that a double may not give back, by index. A number without an entry
 * stands for its shortest decimal form, `String(value)`.
 */
export type Digits = readonly (string | undefined)[];

/** A number that the user sets for a whole instance. */
export type Term = keyof Terms | keyof Limits;

export const COSTS = ["fixedCost", "radiusCost", "loadCost"] as const;

/** A problem to solve: the sites, as three columns of equal length, and the terms. */
export interface Instance extends Terms, Limits {
  /** Each site's first coordinate. */
  readonly x: ArrayLike<number>;
  /** Each site's second coordinate. */
  readonly y: ArrayLike<number>;
  /** What each site adds to its hub's load. */
  readonly demand: ArrayLike<number>;
  /**
   * For sites given by latitude and longitude: the place at x = y = 0. The coordinates are then kilometres on the
   * azimuthal equidistant map about it, and every distance is the great circle.
   */
  readonly origin?: LatLon;
  /** The coordinate system that the sites came in, if not plain degrees. Results also give each hub in it. */
  readonly crs?: CoordinateSystem;
  /**
   * If given, these say which place reaches which site and at what length, and positions are only for pictures. The
   * instance must then have candidates.
   */
  readonly links?: Links;
  /** Set where the sites or the places came without positions, which takes links. Each x and y is then 0. */
  readonly isUnplaced?: boolean;
  /** Only `plan` and the command give this. A site then needs a link over it to its hub. */
  readonly terrain?: Terrain;
  /** On terrain: each site's own antenna's metres above the ground, or NaN for the common ones. */
  readonly heights?: ArrayLike<number>;
  /** Only `plan` and the command give these. No new hub stands in one. */
  readonly closed?: readonly ClosedArea[];
  /** Nor do they put one here, though a layout that has one there is feasible. */
  readonly sea?: Sea;
  /** The hubs that already stand. Every layout lists them all. */
  readonly existing?: readonly ExistingHub[];
  /** If given, new hubs stand only on these, at most one on each. */
  readonly candidates?: readonly Candidate[];
  /** Set where `candidates` are only those that a stored plan uses. They will do to judge or draw that plan. */
  readonly areCandidatesPartial?: boolean;
  /**
   * With candidates, and a range or the goal "leastRange": each served site lies within the range of this many hubs.
   * The default is 1.
   */
  readonly redundancy?: number;
  /** With candidates, for "mostDemand": the most that the new hubs' fixed costs may add up to. */
  readonly budget?: number;
  /** The default is "leastCost". */
  readonly goal?: GoalName;
  /** For "fewestHubs" and "leastRange": sites may be left out, as long as this percentage of the demand is served. */
  readonly serve?: number;
  /** The unit of x and y, such as "km", if a table's header named it. */
  readonly unit?: string;
  /** Each site's name, if a table gave them. */
  readonly names?: readonly string[];
  /** Each site's id, if a table gave them beside the names. */
  readonly ids?: readonly string[];
  /** Set where the table has no demand, so that each site counts 1. Results then speak of sites. */
  readonly countsSites?: boolean;
  /** What the reader of a table had to say about it. A JSON result repeats it. */
  readonly notices?: readonly string[];
  /** The endings of those notices that advise on settings. A report leaves them out. */
  readonly advice?: readonly string[];
  /** The table's own cells, if its reader was asked to keep them. */
  readonly sheet?: Sheet;
  /** Set by the readers, so that the judge sees long numbers as they were written. */
  readonly written?: {
    readonly x?: Digits;
    readonly y?: Digits;
    readonly demand?: Digits;
    readonly fixedCost?: string;
    readonly radiusCost?: string;
    readonly loadCost?: string;
    readonly maxRadius?: string;
    readonly maxLoad?: string;
    readonly serve?: string;
    readonly budget?: string;
  };
}

export function hasOwnLimits({ maxRadius, maxLoad }: Limits): boolean {
  return maxRadius !== undefined || maxLoad !== undefined;
}

/** What a share is of. */
export function wholeOf({ countsSites }: Pick<Instance, "countsSites">): string {
  return countsSites ? "the sites" : "the demand";
}

export function totalDemandOf({ demand }: Pick<Instance, "demand">): number {
  let total = 0;
  for (let site = 0; site < demand.length; site++) total += demand[site];
  return total;
}

/** What each site's length counts for in the mean: its demand, or 1 where no site has any. */
export function weightsOf({ demand }: Pick<Instance, "demand">): Float64Array {
  return totalDemandOf({ demand }) > 0 ? new Float64Array(demand) : new Float64Array(demand.length).fill(1);
}

export function totalWeightOf(instance: Pick<Instance, "demand">): number {
  return totalDemandOf(instance) || instance.demand.length;
}

/** Whether some hub has a range: the common one, its own, its links or the terrain. */
export function hasAnyRange({ maxRadius, links, terrain, existing = [], candidates = [] }: Partial<Instance>): boolean {
  return (links ?? terrain) !== undefined ||
    [{ maxRadius }, ...existing, ...candidates].some((place) => place.maxRadius !== undefined);
}

/** Whether every sum of the demands is a whole number, which a double holds. */
export function hasWholeDemands(instance: Instance): boolean {
  const { demand, written } = instance;
  for (let site = 0; site < demand.length; site++) {
    if (!Number.isInteger(demand[site]) || written?.demand?.[site] !== undefined) return false;
  }
  return Number.isSafeInteger(totalDemandOf(instance));
}

/** Whether only the prices of candidates cost anything, and each is a whole number. */
export function hasWholeCosts({ candidates, fixedCost, radiusCost, loadCost, written = {} }: Instance): boolean {
  const isExact = (["fixedCost", "radiusCost", "loadCost"] as const).every((cost) =>
    written[cost] === undefined || unlessSafe(written[cost], Number(written[cost])) === undefined
  );
  return candidates !== undefined && isExact && radiusCost === 0 && loadCost === 0 &&
    candidates.every((candidate) => Number.isInteger(candidate.fixedCost ?? fixedCost));
}

/** Whether a map joins each site to its hub, as no disk tells whom that reaches. */
export function isDrawnLinked({ links, terrain }: Instance): boolean {
  return (links ?? terrain) !== undefined;
}
