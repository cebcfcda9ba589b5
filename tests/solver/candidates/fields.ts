/** Small random fields, and their targets. */

import type { Instance } from "../../../model/instance.ts";
import type { Field } from "../../../solver/candidates/field/field.ts";
import { fieldOf } from "../../../solver/candidates/field/survey.ts";
import { Grains } from "../../../solver/candidates/field/grains.ts";
import type { Lists } from "../../../solver/candidates/field/lists.ts";
import { targetsOf } from "../../../solver/candidates/swaps/targets.ts";
import type { Random } from "../../../solver/run/random.ts";
import { finish, instanceOf, workBudget } from "../../helpers.ts";

export const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);
export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
export const anyOf = <Item>(random: Random, items: readonly Item[]) => items[random.below(items.length)];
export const listOf = ({ starts, items }: Lists, list: number) =>
  Array.from(items.subarray(starts[list], starts[list + 1]));

/** Sites and places in a square of side 100, with whole demands and prices. */
export function randomInstance(random: Random, size: number, places: number, terms: Partial<Instance>): Instance {
  const rows = upTo(size).map(() => [random.between(0, 100), random.between(0, 100), 1 + random.below(9)] as const);
  const candidates = upTo(places).map(() => ({
    x: random.between(0, 100),
    y: random.between(0, 100),
    fixedCost: 1 + random.below(4),
  }));
  return instanceOf(rows, { candidates, maxHubs: places, loadCost: 0, ...terms });
}

export function fieldFor(instance: Instance): Field {
  return finish(fieldOf(instance, workBudget()));
}

export function sitesOf(field: Field) {
  return new Grains(field, { fit: "whole", count: Infinity });
}

export function targetsFor(field: Field, isLoaded = false) {
  return finish(targetsOf(sitesOf(field), Infinity, field.isShortlisted, isLoaded));
}
