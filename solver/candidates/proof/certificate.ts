import type { CandidateArgument, Certificate } from "../../../model/certificate.ts";
import { indices } from "../../run/arrays.ts";
import { NONE } from "../field/reach.ts";
import type { CaseNode, CaseTree } from "./tree.ts";

/** The items and the cases of a tree, in the instance's numbers. */
export function partsOf({ relaxation, root }: CaseTree): Pick<Certificate, "sensors" | "cells" | "proof"> {
  const {
    items: { count, itemOf, grains, serving, backing, field: { instance, siteOrder, placeOrder } },
    firstBackup,
    interestAt,
  } = relaxation;
  const members = Array.from({ length: count }, (): number[] => []);
  const leaders = new Int32Array(count);
  itemOf.forEach((item, grain) => {
    if (item === NONE) return;
    for (let site = grains.from[grain]; site < grains.to[grain]; site++) members[item].push(siteOrder[site] + 1);
    leaders[item] = siteOrder[grains.leaders[grain]];
  });
  const [single, several] = [true, false].map((isSingle) =>
    Array.from(indices(count)).filter((item) => (members[item].length === 1) === isSingle)
  );
  const order = [...single, ...several];

  function argumentOf({ duals, division, answers }: CaseNode): CandidateArgument {
    return {
      ...duals && serving && { prizes: order.map((item) => duals[item]) },
      ...duals && backing && { backups: order.map((item) => duals[firstBackup + item]) },
      ...duals?.[interestAt] && { interest: duals[interestAt] },
      ...answers && {
        ...division,
        place: placeOrder[division!.place] + 1,
        yes: argumentOf(answers[0]),
        no: argumentOf(answers[1]),
      },
    };
  }
  return {
    sensors: single.map((item) => members[item][0]),
    cells: several.map((item) => ({
      x: instance.x[leaders[item]],
      y: instance.y[leaders[item]],
      sensors: members[item],
    })),
    proof: argumentOf(root),
  };
}
