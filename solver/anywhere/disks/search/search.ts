import type { Disk } from "../../../geometry/disk.ts";
import type { Step } from "../../../run/step.ts";
import type { Context } from "../relax/context.ts";
import { along, type Ramp, scaled } from "../relax/ramp.ts";
import { Relaxation } from "../relax/relaxation.ts";
import { type Grain, remesh } from "../relax/remesh.ts";
import { plentyOf } from "./pace.ts";
import type { Checkpoint } from "./race.ts";
import { type Hope, shortlist } from "./shortlist.ts";
import { BOLD, type Gait, Walk } from "./walk.ts";

/** A run of stages, each on a mesh that is cut anew to fit the disks. */
interface Course {
  readonly stages: number;
  /** μ. Softer smooths the landscape, and stiffer is truer to the cost. */
  readonly stiffness: Ramp;
  /** The mesh's `Grain`. Coarser fits more hops in, and judges each less well. */
  readonly fineness: Ramp;
  readonly grading: number;
  /** The mean rise in energy that a hop may bring, in units of the mean radius squared. */
  readonly heat: Ramp;
  readonly gait: Gait;
}

/** Finds out which disks there are. */
const EXPLORING: Course = {
  stages: 6,
  stiffness: [0.9, 4],
  fineness: [0.16, 0.11],
  grading: 0.35,
  heat: [0.06, 0.007],
  gait: BOLD,
};
/** Finds out on which sites they rest. A stiff relaxation has many hollows close together, and nudges try those. */
const TEMPERING: Course = {
  stages: 5,
  stiffness: [8, 45],
  fineness: [0.065, 0.025],
  grading: 0.6,
  heat: [0.005, 0.0013],
  gait: { nudges: 0.7, rivalry: 0.15 },
};
/** The share of the search that goes to tempering. */
const TEMPERING_SHARE = 0.37;
/** μ is divided by 1 + this·load share: where the loads rule, a softer relaxation searches better. */
const SOFTENING = 1;
/** How far behind the best a walk may be, and stay in. */
const HOPE: Hope = { usual: 0.02, newShape: 0.02, gain: 0.035 };
/** The share of a course after which only one walk is left. */
const NARROWED = 0.6;
/** The share of a course after which threads trade relaxations. Sooner would make them all alike. */
const SHARE_FROM = 0.4;
/**
 * With plenty of work for each disk, the relaxation is stiffer, the mesh finer and the walk hotter, by these powers of
 * it.
 */
const STIFFER = 0.4;
const FINER = 0.25;
const HOTTER = 0.3;
/** Tempering is stiffer and finer by this one. */
const SHARPER = 0.2;
/** The mesh is also more even, as many hops would find its coarse parts, where a rim seems to cost less. */
const EVENER = 0.8;

/**
 * Hops on ever finer meshes and stiffer relaxations, until the share `end` of the budget is used, which may move as the
 * speed becomes known.
 */
export function* search(context: Context, walks: Walk[], end: () => number, checkpoint: Checkpoint): Step<Relaxation> {
  const { budget } = context;
  const begin = budget.used();
  const plenty = plentyOf(budget, walks[0].best);
  const softening = 1 + SOFTENING * walks[0].best.loadShare();
  const evenness = Math.max(1, plenty) ** -EVENER;
  const exploring = {
    ...EXPLORING,
    stiffness: scaled(EXPLORING.stiffness, plenty ** STIFFER / softening),
    fineness: scaled(EXPLORING.fineness, plenty ** -FINER),
    grading: EXPLORING.grading * evenness,
    heat: scaled(EXPLORING.heat, plenty ** HOTTER),
  };
  const tempering = {
    ...TEMPERING,
    stiffness: scaled(TEMPERING.stiffness, plenty ** SHARPER),
    fineness: scaled(TEMPERING.fineness, plenty ** -SHARPER),
    grading: TEMPERING.grading * evenness,
  };
  walks = yield* follow(context, exploring, walks, () => end() - TEMPERING_SHARE * (end() - begin), checkpoint);
  walks = yield* follow(context, tempering, walks, end, checkpoint);
  return walks[0].best;
}

/** After each stage the worst walks drop out, and the best relaxations of other threads join. */
function* follow(
  context: Context,
  course: Course,
  walks: Walk[],
  end: () => number,
  checkpoint: Checkpoint,
): Step<Walk[]> {
  const { budget, post } = context;
  const { stages } = course;
  const begin = budget.used();
  const breadth: Ramp = [walks.length, 1];
  for (let stage = 0; stage < stages && budget.used() < end(); stage++) {
    // A stage that runs over takes the place of the next.
    stage = Math.max(stage, Math.min(stages - 1, Math.floor(stages * (budget.used() - begin) / (end() - begin))));
    const progress = stage / (stages - 1);
    const stageEnd = budget.partWay(1 / (stages - stage), end());
    const grain = { fineness: along(course.fineness, progress), grading: course.grading };
    for (const [place, walk] of walks.entries()) {
      const relaxation = remesh(context, walk.best, grain);
      relaxation.stiffness = along(course.stiffness, progress);
      walk.restart(relaxation);
      yield* walk.run(budget.partWay(1 / (walks.length - place), stageEnd), along(course.heat, progress), course.gait);
    }
    walks = shortlist(walks, HOPE);
    if (post && progress >= SHARE_FROM) {
      post.send({ disks: walks[0].best.listDisks() });
      const guests = post.collect("disks").map((disks) => adopt(context, disks, walks[0].best, grain));
      walks = shortlist([...walks, ...guests], HOPE);
    }
    walks = walks.slice(0, Math.round(along(breadth, Math.min(1, progress / NARROWED))));
    if (stage < stages - 1) yield* checkpoint(walks[0].best);
  }
  return walks;
}

/** A walk from another thread's disks, on the same terms as the relaxation `like`. */
function adopt(context: Context, disks: readonly Disk[], like: Relaxation, grain: Grain): Walk {
  const relaxation = new Relaxation(like.problem, like.mesh, like.stiffness);
  for (const { x, y, radius } of disks) relaxation.add(x, y, radius);
  context.descent.shareOut(relaxation);
  return new Walk(context, remesh(context, relaxation, grain));
}
