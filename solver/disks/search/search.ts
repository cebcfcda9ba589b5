import type { Disk } from "../../geometry/disk.ts";
import type { Step } from "../../run/step.ts";
import type { Context } from "../relax/context.ts";
import { along, type Ramp } from "../relax/ramp.ts";
import { Relaxation } from "../relax/relaxation.ts";
import { type Grain, remesh } from "../relax/remesh.ts";
import { plentyOf } from "./pace.ts";
import type { Checkpoint } from "./race.ts";
import { type Hope, shortlist } from "./shortlist.ts";
import { Walk } from "./walk.ts";

/** Times that the mesh is cut anew to fit the disks. */
const STAGES = 8;
/** The mesh's `Grain`. Coarser fits more hops in, and judges each less well. */
const FINENESS: Ramp = [0.18, 0.11];
const GRADING = 0.4;
/** μ. Softer smooths the landscape, and stiffer is truer to the cost. */
const STIFFNESS: Ramp = [0.9, 4];
/** μ is divided by 1 + this·load share: where the loads rule, a softer relaxation searches better. */
const SOFTENING = 1.5;
/** The mean rise in energy that a hop may bring, in units of a mean r². */
const HEAT: Ramp = [0.018, 0.003];
/** How far behind the best a walk may be, and stay in. */
const HOPE: Hope = { usual: 0.02, newShape: 0.02, gain: 0.03 };
/** The share of the search after which one walk is left. */
const NARROWED = 0.6;
/** The share of the search after which threads trade relaxations. Sooner would make them all alike. */
const SHARE_FROM = 0.4;
/**
 * With plenty of work for each disk, the relaxation is stiffer, the mesh finer and the walk hotter, by these powers of
 * it.
 */
const STIFFER = 0.4;
const FINER = 0.25;
const HOTTER = 0.3;

/**
 * Hops on ever finer meshes and stiffer relaxations, until the share `end` of the budget is used. After each stage the
 * worst walks drop out, and the best relaxations of other threads join.
 */
export function* search(context: Context, walks: Walk[], end: number, checkpoint: Checkpoint): Step<Relaxation> {
  const { tree, budget, post } = context;
  const begin = budget.used();
  const softening = 1 + SOFTENING * walks[0].best.loadShare();
  const plenty = plentyOf(budget, walks[0].best);
  const breadth = walks.length;
  for (let now = begin; now < end; now = budget.used()) {
    const stage = Math.floor(STAGES * (now - begin) / (end - begin) + 1e-9);
    const progress = stage / (STAGES - 1);
    const stageEnd = Math.min(end, begin + (end - begin) * (stage + 1) / STAGES);
    const grain = { fineness: along(FINENESS, progress) / plenty ** FINER, grading: GRADING };
    const heat = along(HEAT, progress) * plenty ** HOTTER;
    for (const [place, walk] of walks.entries()) {
      const relaxation = remesh(tree, walk.best, grain, budget);
      relaxation.stiffness = along(STIFFNESS, progress) / softening * plenty ** STIFFER;
      walk.restart(relaxation);
      yield* walk.run(budget.partWay(1 / (walks.length - place), stageEnd), heat);
    }
    walks = shortlist(walks, HOPE);
    if (post && progress >= SHARE_FROM) {
      post.send({ disks: walks[0].best.listDisks() });
      const guests = post.collect("disks").map((disks) => adopt(context, disks, walks[0].best, grain));
      walks = shortlist([...walks, ...guests], HOPE);
    }
    walks = walks.slice(0, Math.max(1, Math.round(breadth ** (1 - progress / NARROWED))));
    if (stage < STAGES - 1) yield* checkpoint(walks[0].best);
  }
  return walks[0].best;
}

/** A walk from another thread's disks, on the same terms as the relaxation `like`. */
function adopt(context: Context, disks: readonly Disk[], like: Relaxation, grain: Grain): Walk {
  const relaxation = new Relaxation(like.problem, like.mesh, like.stiffness);
  for (const { x, y, radius } of disks) relaxation.add(x, y, radius);
  context.descent.shareOut(relaxation);
  return new Walk(context, remesh(context.tree, relaxation, grain, context.budget));
}
