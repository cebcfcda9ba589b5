// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

import { link } from "./link.ts";
import { limitLoads } from "./overload.ts";
import { arrange, blocks, disks, nodes, stakes } from "./records.ts";
import { listBearings, sweep } from "./sweep.ts";
import { begin, renumber, revert, scan, strainTaken } from "./trial.ts";

// The compiler would take `export … from` for a second copy of the module.
export {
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
  stakes,
  strainTaken,
  sweep,
};
