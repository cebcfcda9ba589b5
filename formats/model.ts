/** The plain data that the readers, the solver and the judge hand to one another. */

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

/**
 * The text of the numbers that a double may not give back, by index. A number without an entry
 * stands for its shortest decimal form, `String(value)`.
 */
export type Digits = readonly (string | undefined)[];

/** A problem to solve: the sensors, as three columns of equal length, and the terms. */
export interface Instance extends Terms {
  /** Each sensor's first coordinate. */
  readonly x: ArrayLike<number>;
  /** Each sensor's second coordinate. */
  readonly y: ArrayLike<number>;
  /** What each sensor adds to its hub's load. */
  readonly demand: ArrayLike<number>;
  /** For sites given by latitude and longitude: the place at x = y = 0. The coordinates are then kilometres. */
  readonly origin?: Place;
  /** Each sensor's name, if a table gave them. */
  readonly names?: readonly string[];
  /** Each sensor's id, if a table gave them beside the names. */
  readonly ids?: readonly string[];
  /** Set by the readers, so that the judge sees long numbers as they were written. */
  readonly written?: {
    readonly x?: Digits;
    readonly y?: Digits;
    readonly demand?: Digits;
    readonly fixedCost?: string;
    readonly radiusCost?: string;
    readonly loadCost?: string;
  };
}

/** A place in the plane. */
export interface Point {
  /** The first coordinate. */
  readonly x: number;
  /** The second coordinate. */
  readonly y: number;
}

/** A place on the Earth. */
export interface Place {
  /** Degrees north. */
  readonly latitude: number;
  /** Degrees east. */
  readonly longitude: number;
}

/** Where the hubs stand, and which one serves each sensor. */
export interface Layout {
  /** The hubs' positions. */
  readonly hubs: readonly Point[];
  /** Each sensor's hub, numbered from 1 as in the files. */
  readonly assignment: ArrayLike<number>;
  /** Set by the readers, so that the judge sees long coordinates as they were written. */
  readonly written?: { readonly x?: Digits; readonly y?: Digits };
}

/** What one hub of a layout does and costs. An empty hub has 0 for each figure. */
export interface HubFigures extends Point {
  /** The distance to its farthest sensor. */
  readonly radius: number;
  /** The sum of its sensors' demands. */
  readonly load: number;
  /** How many sensors it serves. */
  readonly sensors: number;
  /** P + A·radius² + B·load². */
  readonly cost: number;
}

/** The judge's findings on a feasible layout. Costs and the score are decimal text. */
export interface Feasible {
  /** The layout keeps every rule. */
  readonly feasible: true;
  /** The layout's total cost. */
  readonly cost: string;
  /** The cost of the baseline layout. */
  readonly baselineCost: string;
  /** 1,000,000 · baselineCost / (baselineCost + cost). */
  readonly score: string;
  /** There is nothing to object to. */
  readonly reason: null;
  /** The sums of P, of A·radius² and of B·load² over the used hubs. */
  readonly parts: { readonly fixed: string; readonly radius: string; readonly load: string };
  /** The figures of each hub of the layout. */
  readonly hubs: readonly HubFigures[];
}

/** The judge's findings on an infeasible layout. */
export interface Infeasible {
  /** The layout breaks a rule. */
  readonly feasible: false;
  /** It has no cost. */
  readonly cost: null;
  /** The cost of the baseline layout. */
  readonly baselineCost: string;
  /** Always "0". */
  readonly score: string;
  /** Which rule it breaks, and where. */
  readonly reason: string;
}

/** The judge's findings. */
export type Verdict = Feasible | Infeasible;

/** A layout with all that the writers say about it. */
export interface Result {
  /** The instance that the layout is for. */
  readonly instance: Instance;
  /** The layout. */
  readonly layout: Layout;
  /** What the judge found. */
  readonly verdict: Feasible;
  /** Whether the layout is proved optimal. The default is false. */
  readonly optimal?: boolean;
  /** The seed that produced it. */
  readonly seed?: number;
  /** The other settings that produced it. */
  readonly settings?: Readonly<Record<string, number | string | null>>;
}
