// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

import { link } from "./link.ts";
import { limitLoads } from "./overload.ts";
import { allocations, arrange, blocks, disks, nodes } from "./records.ts";
import { listBearings, sweep } from "./sweep.ts";
import { begin, renumber, revert, scan, strainTaken } from "./trial.ts";

// The compiler would take `export … from` for a second copy of the module.
export {
  allocations,
  arrange,
  begin,
  blocks,
  disks,
  limitLoads,
  link,
  listBearings,
  nodes,
  renumber,
  revert,
  scan,
  strainTaken,
  sweep,
};
