/** All that the rest of the code knows of a goal. */

import type { Instance } from "../instance.ts";
import type { BoundName, Figures, GoalName, Statement } from "./names.ts";

/** Demands and radii that differ by less than this share may differ by rounding alone. */
const ROUNDING = 1e-12;

export const NO_LAYOUT: Figures = { cost: Infinity, hubs: 0, servedDemand: 0, largestRadius: Infinity };

/** The kinds of setting in a question. A `price` is a cost that keeps the hubs from being as many as the sites. */
export type Part = "count" | "limit" | "cost" | "price" | "budget";

export interface Ranked extends Figures {
  /** Set by a search that knows the layout to serve all that any layout can. */
  readonly isFull?: boolean;
}

export interface Goal {
  readonly name: GoalName;
  /** As a user types it. */
  readonly word: string;
  /** Tells it from the others in the fingerprint of stored certificates, so it never changes. */
  readonly number: number;

  /** Whether a table with these settings and no named goal asks for it. Exactly one goal says yes. */
  followsFrom(given: Readonly<Record<Part, boolean>>): boolean;
  /** A table's question must have one part of each list. */
  readonly needs: readonly (readonly Part[])[];
  readonly takesShare?: boolean;
  readonly takesBudget?: boolean;
  /** The goal whose curve shows what one hub more is worth. */
  readonly curve: GoalName;

  readonly figure: keyof Figures;
  /** Costs are what it is about. Without this, they only break ties. */
  readonly weighsCosts?: boolean;
  /** Any site may be left out, and a larger figure is the better one. */
  readonly servesMost?: boolean;
  /** The range is sought, so no hub should reach farther than it must. */
  readonly shrinksRange?: boolean;
  /** Every site's length counts, by its demand. */
  readonly sumsLengths?: boolean;
  /** Below 0 if `one` is the better layout, and 0 where only the cost can tell them apart. */
  compare(one: Ranked, other: Ranked, instance: Instance): number;

  readonly bound: BoundName;
  /** What a certificate that holds says of the figure. */
  boundFrom(statement: Statement, instance: Instance): number;
  /** Whether a layout that meets the bound is optimal, as no tie-break is left to prove. The default is yes. */
  isSettledByBound?(figures: Figures, instance: Instance): boolean;

  readonly words: Words;
}

/** How results speak of a goal. A `unit` is that of lengths. */
export interface Words {
  /** How the page offers it, and what it says below that. */
  readonly offer: string;
  readonly hint: string;
  /** How a result's heading begins. `hubs` are those that may be used, and `aim` is what they must serve. */
  question(parts: { readonly hubs: string; readonly aim: string }, instance: Instance): string;
  /** Whether that leaves the count of hubs for the rest of the heading to give. */
  readonly omitsCount?: boolean;
  /** The figure, the words that go on from it, and both in short for a picture. */
  answer(parts: AnswerParts): { readonly headline: string; readonly tagline: string; readonly caption: string };
  /** The figure within a sentence, such as "cost 37". */
  phrase(value: number, unit?: string, countsSites?: boolean): string;
  /** What a bound says, rounded so that it stays true. */
  bound(value: number, instance: Instance, digits: number): string;
  /** The same as the value of a row "Lower bound", if it is one. */
  lowerBound?(value: number, digits: number): string;
  /** The same without a number, for a layout that meets it. */
  readonly unbeaten: string;
  /** What is said in place of the gap in percent. */
  gap?(value: number, bound: number): string;
  /** What is said of a layout that meets the bound, and is still not called optimal. */
  readonly met?: string;
  /** What a chart shows, and what one hub more gains in the figure. */
  readonly chart: {
    readonly name: string;
    /** The same where each site counts 1, if that differs. */
    readonly nameForSites?: string;
    readonly of: keyof Figures | "servedShare";
    show(value: number, unit?: string): string;
    gain(amount: number, unit?: string): string;
  };
}

/** A layout's figures, each in words. */
export interface AnswerParts {
  /** "2 new hubs", "and 1 existing one" or nothing, and both together. */
  readonly bought: string;
  readonly kept: string;
  readonly hubs: string;
  readonly isOneHub: boolean;
  /** The share that is served, and what it is of. */
  readonly share: string;
  readonly whole: string;
  readonly range: string;
  /** What the range is needed for, after "to". */
  readonly farthest: string;
  readonly mean: string;
  /** How those lengths are measured, after a space, or nothing. */
  readonly way: string;
  readonly cost: string;
}

/** `one - other`, or 0 if that may be rounding. */
export function difference(one: number, other: number): number {
  return Math.abs(one - other) > ROUNDING * Math.max(one, other) ? one - other : 0;
}
