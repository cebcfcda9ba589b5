import type { Problem } from "../solver/problem/problem.ts";

/** Sides of the polygon that stands in for a disk, and tangents that stand in for each square. */
const SIDES = 12;
const TANGENTS = 12;

/**
 * The problem as a mixed-integer linear programme, in LP format. `z{j}_{i}` puts site j at hub i, `u{i}`
 * says that the hub is used, and site j may use only the hubs up to j, which breaks the symmetry.
 */
export function mipModel({ size, x, y, demand, maxHubs, fixedCost, loadCost }: Problem): string {
  const term = (factor: number, name: string): string =>
    `${factor < 0 ? "-" : "+"} ${Math.abs(factor).toFixed(9)} ${name}`;
  const sites = Array.from({ length: size }, (_, site) => site);
  const hubs = sites.slice(0, maxHubs);
  const objective: string[] = [];
  const rows: string[] = [];
  const free: string[] = [];
  const binaries: string[] = [];
  for (const j of sites) rows.push(`${hubs.filter((i) => i <= j).map((i) => `+ z${j}_${i}`).join(" ")} = 1`);
  for (const i of hubs) {
    const served = sites.slice(i);
    objective.push(term(fixedCost, `u${i}`), `+ rr${i}`, term(loadCost, `ll${i}`));
    free.push(`x${i} free`, `y${i} free`);
    binaries.push(`u${i}`, ...served.map((j) => `z${j}_${i}`));
    rows.push(`${served.map((j) => term(demand[j], `z${j}_${i}`)).join(" ")} - l${i} = 0`);
    rows.push(...served.map((j) => `z${j}_${i} - u${i} <= 0`));
    for (let side = 0; side < SIDES; side++) {
      // The hub's polygon reaches past each of its sites on every side, and past the hindmost site anyway.
      const cos = Math.cos(2 * Math.PI * side / SIDES);
      const sin = Math.sin(2 * Math.PI * side / SIDES);
      const along = sites.map((j) => cos * x[j] + sin * y[j]);
      const least = Math.min(...along);
      const reach = `${term(cos, `x${i}`)} ${term(sin, `y${i}`)} + r${i}`;
      rows.push(...served.map((j) => `${reach} ${term(least - along[j], `z${j}_${i}`)} >= ${least.toFixed(9)}`));
    }
    for (let tangent = 1; tangent <= TANGENTS; tangent++) {
      const at = (tangent / TANGENTS) ** 2;
      for (const name of ["r", "l"]) {
        rows.push(`${name}${name}${i} ${term(-2 * at, name + i)} ${term(at * at, `u${i}`)} >= 0`);
      }
    }
  }
  return ["Minimize", objective.join(" "), "Subject To", ...rows, "Bounds", ...free, "Binary", ...binaries, "End"].join(
    "\n",
  );
}
