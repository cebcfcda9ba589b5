import { along, type Ramp } from "../common/ramp.ts";
import type { Context } from "../common/relax/context.ts";
import type { Cover } from "../common/relax/cover.ts";
import { remesh } from "../common/relax/remesh.ts";
import type { Step } from "../common/step.ts";
import { shortlist } from "./shortlist.ts";
import type { Walk } from "./walk.ts";

/** Times that the mesh is cut anew to fit the disks. */
const STAGES = 8;
/** The mesh's `Grain`. Coarser fits more hops in, and judges each less well. */
const FINENESS: Ramp = [0.18, 0.11];
const GRADING = 0.4;
/** μ. Softer smooths the landscape, and stiffer is truer to the cost. */
const STIFFNESS: Ramp = [0.9, 3];
/** μ is divided by 1 + this·load share: where the loads rule, a softer cover searches better. */
const SOFTENING = 4;
/** The mean rise in energy that a hop may bring, in units of a mean r². */
const HEAT: Ramp = [0.018, 0.003];
/** The `Hope` for a walk of another shape than the best. It falls to nothing halfway through the search. */
const RIVAL_HOPE = 0.02;
/** The steps for each disk that these settings suit. With more, the mesh is finer and the walk hotter, by a power. */
const USUAL_STEPS = 1_500_000;
const MOST_PLENTY = 40;
const FINER = 0.25;
const HOTTER = 0.3;

/**
 * Hops on ever finer meshes and stiffer covers, until the share `end` of the budget is used. After each
 * stage all walks drop out but the best and its close rivals, and `checkpoint` sees the best cover.
 */
export function* search(context: Context, walks: Walk[], end: number, checkpoint: (cover: Cover) => Step): Step<Cover> {
  const { tree, budget } = context;
  const begin = budget.used();
  const softening = 1 + SOFTENING * walks[0].best.loadShare();
  const plenty = Math.min(MOST_PLENTY, Math.max(1, (end - begin) / budget.shareOf(USUAL_STEPS * walks[0].best.count)));
  for (let now = begin; now < end; now = budget.used()) {
    const stage = Math.floor(STAGES * (now - begin) / (end - begin) + 1e-9);
    const progress = stage / (STAGES - 1);
    const stageEnd = Math.min(end, begin + (end - begin) * (stage + 1) / STAGES);
    const fineness = along(FINENESS, progress) / plenty ** FINER;
    const heat = along(HEAT, progress) * plenty ** HOTTER;
    for (const [place, walk] of walks.entries()) {
      const cover = remesh(tree, walk.best, { fineness, grading: GRADING }, budget);
      cover.stiffness = along(STIFFNESS, progress) / softening;
      walk.restart(cover);
      yield* walk.run(budget.partWay(1 / (walks.length - place), stageEnd), heat);
    }
    walks = shortlist(walks, { usual: 0, newShape: RIVAL_HOPE * (1 - 2 * progress) });
    if (stage < STAGES - 1) yield* checkpoint(walks[0].best);
  }
  return walks[0].best;
}
