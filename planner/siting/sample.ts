/** Some sites that stand for many on a terrain, where each place would take too long to measure against all. */

import { type Instance, totalDemandOf, totalWeightOf, weightsOf } from "../../model/instance.ts";
import type { Survey } from "../../terrain/survey.ts";

export const SAMPLE = 2000;

const surveys = new WeakMap<Survey, Survey>();

/** The sites are drawn at even steps of their weight, and each has the demand of its steps. */
export function sampleOf(instance: Instance, survey: Survey): Instance {
  const [weights, step] = [weightsOf(instance), totalWeightOf(instance) / SAMPLE];
  const drawn: { site: number; steps: number }[] = [];
  let passed = step / 2;
  weights.forEach((weight, site) => {
    const steps = Math.floor((passed + weight) / step) - Math.floor(passed / step);
    if (steps > 0) drawn.push({ site, steps });
    passed += weight;
  });
  const of = (values: ArrayLike<number>): Float64Array => Float64Array.from(drawn, ({ site }) => values[site]);
  const each = Math.ceil(totalDemandOf(instance) / SAMPLE);
  const { x, y, heights, names: _, ids: __, sheet: ___, written: ____, ...terms } = instance;
  const sample = {
    ...terms,
    x: of(x),
    y: of(y),
    heights: heights && of(heights),
    demand: drawn.map(({ steps }) => steps * each),
  };
  return { ...sample, terrain: surveys.get(survey) ?? surveys.set(survey, survey.for(sample)).get(survey) };
}
