import { centreOf, type Place, Projection } from "../../model/globe.ts";
import { loadPackage } from "../../model/packages.ts";
import type { Sites } from "./options.ts";

/** Turns sites whose x and y are longitude and latitude into kilometres about their centre, or the `given` one. */
export async function onEarth(sites: Sites, given?: Place): Promise<Sites> {
  // Sites on the Earth come from here alone, so whatever later meets them finds the package loaded.
  await loadPackage("d3-geo");
  const x = new Float64Array(sites.x);
  const y = new Float64Array(sites.y);
  const origin = given ?? centreOf(y, x);
  const map = new Projection(origin);
  for (let site = 0; site < x.length; site++) {
    ({ x: x[site], y: y[site] } = map.toPlane({ latitude: y[site], longitude: x[site] }));
  }
  return { ...sites, x, y, origin, written: { demand: sites.written?.demand } };
}
