import type { Step } from "../../../run/step.ts";
import type { Context } from "../relax/context.ts";
import { along, progressAt, type Ramp } from "../relax/ramp.ts";
import type { Relaxation } from "../relax/relaxation.ts";
import { evenMesh, remesh } from "../relax/remesh.ts";

/** Rounds of cutting the mesh anew, when the quota allows them all, and the descent's steps in each. */
const ROUNDS = 8;
const STEPS = 40;
/** A short quota skips rounds, up to this share of them at once: a longer stride would throw the disks off. */
const LONGEST_STRIDE = 0.25;
/** A tempered relaxation has come part of the way, but its hops may have found the coarse parts of its mesh. */
const MOST_SKIPPED = 0.4;
/** A round takes one step for each time that the quota would pay for this many visits to every cell. */
const SWEEPS_PER_STEP = 30;
/** The mesh's `Grain`. Finer leaves less for the rounding to spoil, and takes longer. */
const FINENESS: Ramp = [0.07, 0.007];
const GRADING = 1.4;
const STIFFNESS: Ramp = [4, 300];
/** With fewer steps than this for each disk, no finer mesh pays. The relaxation is only stiffened, in a few steps. */
const LEAST_STEPS_PER_DISK = 15_000;
const HASTY_CELLS = 3;
const HASTY_STIFFENING = 4;
const HASTY_STEPS = 20;
/** Rivals are sought this many cell radii away. The disks hardly move any more, so few are needed. */
const REACH = 5;

/**
 * Stiffens the relaxation on ever finer meshes, until its disks all but hold their sites. It takes about
 * `quota` steps of work at most, and an abort does not cut it short, as a soft relaxation rounds badly.
 */
export function* sharpen(context: Context, relaxation: Relaxation, quota: number): Step<Relaxation> {
  const { budget, descent, host } = context;
  const begin = budget.steps;
  if (budget.expired) return relaxation;
  if (quota < LEAST_STEPS_PER_DISK * relaxation.count) {
    relaxation = host.carry(relaxation, evenMesh(context, HASTY_CELLS * relaxation.mesh.size));
    relaxation.stiffness *= HASTY_STIFFENING;
    descent.relax(relaxation, 1, HASTY_STEPS);
    return relaxation;
  }
  let progress = Math.min(MOST_SKIPPED, Math.max(0, progressAt(STIFFNESS, relaxation.stiffness)));
  for (let rounds = 0; progress < 1 && !budget.expired; rounds++) {
    const spent = (budget.steps - begin) / quota;
    if (spent >= 1) break;
    progress = Math.min(
      1,
      progress + LONGEST_STRIDE,
      Math.max(progress + 1 / ROUNDS, spent + spent / Math.max(1, rounds)),
    );
    const fineness = along(FINENESS, progress);
    relaxation = remesh(context, relaxation, { fineness, grading: GRADING });
    relaxation.stiffness = Math.max(relaxation.stiffness, along(STIFFNESS, progress));
    const steps = Math.ceil(Math.min(STEPS, quota / (SWEEPS_PER_STEP * relaxation.mesh.size)));
    descent.relax(relaxation, 1, steps, REACH * fineness);
    yield;
  }
  return relaxation;
}
