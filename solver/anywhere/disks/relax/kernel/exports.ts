// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

import { countCut, cutAlongRims, cutEvenly } from "./cut.ts";
import { beginDescent, countRecoveries, descend } from "./descent.ts";
import { openPatch, presentEnergy, presentStrain, relink, setTerms } from "./energy.ts";
import { freeAround } from "./free.ts";
import { inherit, ownerOf, writeMesh } from "./mesh.ts";
import { allocations, arrange, arrangeMesh, cells, disks, journal, listed, nodes } from "./records.ts";
import { round } from "./round.ts";
import { placeAtStrain, relieve, strainOfSpots } from "./strain.ts";
import { plant } from "./tree.ts";
import { begin, renumber, revert } from "./trial.ts";
import { takeWork } from "./work.ts";

// The compiler would take `export … from` for a second copy of the module.
export { allocations, arrange, arrangeMesh, cells, disks, journal, listed, nodes };
export { countCut, cutAlongRims, cutEvenly, inherit, plant, round, writeMesh };
export { begin, beginDescent, countRecoveries, descend, freeAround, openPatch, relink, renumber, revert, setTerms };
export { ownerOf, placeAtStrain, presentEnergy, presentStrain, relieve, strainOfSpots, takeWork };
