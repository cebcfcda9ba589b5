// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

/** L-BFGS on the centres and radii of the free disks. A vector has x, y and the radius of each in turn. */

import { energy, evaluate, freeCount, reach, stiffness, stretchAt } from "./energy.ts";
import { diskAt, freeAt, MEMORY, vectorAt } from "./records.ts";
import { addWork } from "./work.ts";

/** Times that a step is shortened before the descent gives up, and by how much. */
const MAX_BACKTRACKS = 3;
const BACKTRACK = 0.3;
/** Steps grow as a chart's scale falls, but only down to this, or a disk would race off to the far pole. */
const LEAST_SCALE = 1e-3;
/** Below this, as where disks shrink onto one spot, the products that scale a step underflow. */
const LEAST_CURVATURE = 1e-150;

/** The vectors. The compliance is the inverse of each variable's curvature at fixed shares. */
const START = 0;
const SLOPE = 1;
const DIRECTION = 2;
const COMPLIANCE = 3;
/** The remembered steps s and changes of gradient y, in a ring, with s·y and the two-loop's weights. */
const MOVES = 4;
const CHANGES = MOVES + MEMORY;
const CURVATURES = memory.data(8 * MEMORY, 8);
const WEIGHTS = memory.data(8 * MEMORY, 8);

const VARIABLES = 3;
const RADIUS = 2;
/** In a disk's record, counted in doubles, a variable's slope stands this far after it. */
const TO_SLOPE = 4;

let size = 0;
let remembered = 0;
/** The first disks are those of existing hubs, of which only the radius moves. */
let anchored = 0;
let recoveries = 0;

function get(vector: usize, index: i32): f64 {
  return load<f64>(vector + 8 * index);
}

function put(vector: usize, index: i32, value: f64): void {
  store<f64>(vector + 8 * index, value);
}

/** Starts afresh on the disks that are free. */
export function beginDescent(existingCount: i32): void {
  size = VARIABLES * freeCount;
  remembered = 0;
  anchored = existingCount;
}

/** The steps so far that led to an energy that was not finite, and were taken back. */
export function countRecoveries(): i32 {
  return recoveries;
}

/** Takes up to `steps` steps down from the last sweep. Returns whether more might help. */
export function descend(steps: i32): bool {
  for (let step = 0; step < steps; step++) {
    const before = energy;
    survey();
    aim();
    if (reach < Infinity) rein();

    // Shorten the step until it leads down.
    let length: f64 = 1;
    for (let tries = 0; tries < MAX_BACKTRACKS && !(energy < before); tries++) {
      stepBy(length);
      length *= BACKTRACK;
    }
    if (energy < before) {
      remember();
      continue;
    }

    // None does. Go back, and try again without the memory, unless that is what just failed.
    stepBy(0);
    if (remembered == 0) return false;
    remembered = 0;
  }
  return true;
}

/** Notes each variable's value, slope and compliance before a step. */
function survey(): void {
  for (let k = 0; k < freeCount; k++) {
    const disk = freeAt(k);
    const record = changetype<usize>(disk);
    const scale = max(LEAST_SCALE, 1 / stretchAt(disk));
    // With n cells pulling, ∂²E/∂r² = 2 + 2μn and ∂²E/∂x² ≈ μn. One more cell may start to pull.
    const pull = stiffness * (disk.pulling + 1);
    const ofCentre = record < changetype<usize>(diskAt(anchored)) ? 0 : 1 / (scale * scale * (2 + pull));
    for (let field = 0; field < VARIABLES; field++) {
      const index = VARIABLES * k + field;
      put(vectorAt(START), index, get(record, field));
      put(vectorAt(SLOPE), index, get(record, TO_SLOPE + field));
      put(vectorAt(COMPLIANCE), index, field == RADIUS ? 1 / (scale * scale * (2 + 2 * pull)) : ofCentre);
    }
  }
}

/** Puts the disks at start − length·direction, and sweeps. */
function stepBy(length: f64): void {
  for (let k = 0; k < freeCount; k++) {
    for (let field = 0; field < VARIABLES; field++) {
      const index = VARIABLES * k + field;
      // 0 times a direction that is not finite would not lead back.
      const way = length == 0 ? 0 : length * get(vectorAt(DIRECTION), index);
      put(changetype<usize>(freeAt(k)), field, get(vectorAt(START), index) - way);
    }
  }
  evaluate();
  if (!isFinite(energy)) recoveries++;
}

/** The two-loop recursion: the direction q becomes the inverse Hessian's estimate times the gradient. */
function aim(): void {
  const direction = vectorAt(DIRECTION);
  const compliance = vectorAt(COMPLIANCE);
  const newest = remembered - 1;
  const oldest = max(0, remembered - MEMORY);
  memory.copy(direction, vectorAt(SLOPE), 8 * size);

  // Newest first: α = s·q / s·y, and q −= α·y.
  for (let age = newest; age >= oldest; age--) {
    const slot = age % MEMORY;
    put(WEIGHTS, slot, dot(vectorAt(MOVES + slot), direction) / get(CURVATURES, slot));
    addScaled(direction, -get(WEIGHTS, slot), vectorAt(CHANGES + slot));
  }

  // The first estimate is the compliance C, scaled by s·y / y·Cy.
  let scale: f64 = 1;
  if (newest >= 0) {
    const change = vectorAt(CHANGES + newest % MEMORY);
    let norm: f64 = 0;
    for (let index = 0; index < size; index++) norm += get(change, index) * get(change, index) * get(compliance, index);
    scale = get(CURVATURES, newest % MEMORY) / norm;
  }
  for (let index = 0; index < size; index++) {
    put(direction, index, scale * get(compliance, index) * get(direction, index));
  }

  // Oldest first: q += (α − y·q / s·y)·s.
  for (let age = oldest; age <= newest; age++) {
    const slot = age % MEMORY;
    const weight = get(WEIGHTS, slot) - dot(vectorAt(CHANGES + slot), direction) / get(CURVATURES, slot);
    addScaled(direction, weight, vectorAt(MOVES + slot));
  }
  addWork((MEMORY * size) >> 1);
}

/**
 * A radius that presses against the reach has no slope, and must stay. That also hides curvature from the memory, so no
 * step may be longer than the reach.
 */
function rein(): void {
  const direction = vectorAt(DIRECTION);
  let longest: f64 = 0;
  for (let index = 0; index < size; index++) {
    if (get(vectorAt(SLOPE), index) == 0) put(direction, index, 0);
    longest = max(longest, abs(get(direction, index)) / stretchAt(freeAt(index / VARIABLES)));
  }
  if (!(longest > reach)) return;
  for (let index = 0; index < size; index++) put(direction, index, reach / longest * get(direction, index));
}

/** Records the step just taken, unless the energy curved the wrong way along it. */
function remember(): void {
  // The start and the slope have served, and become s and y.
  const move = vectorAt(START);
  const change = vectorAt(SLOPE);
  for (let k = 0; k < freeCount; k++) {
    const record = changetype<usize>(freeAt(k));
    for (let field = 0; field < VARIABLES; field++) {
      const index = VARIABLES * k + field;
      put(move, index, get(record, field) - get(move, index));
      put(change, index, get(record, TO_SLOPE + field) - get(change, index));
    }
  }
  const curvature = dot(move, change);
  if (!(curvature > LEAST_CURVATURE)) return;
  const slot = remembered++ % MEMORY;
  memory.copy(vectorAt(MOVES + slot), move, 8 * size);
  memory.copy(vectorAt(CHANGES + slot), change, 8 * size);
  put(CURVATURES, slot, curvature);
}

function dot(u: usize, v: usize): f64 {
  let sum: f64 = 0;
  for (let index = 0; index < size; index++) sum += get(u, index) * get(v, index);
  return sum;
}

function addScaled(target: usize, factor: f64, source: usize): void {
  for (let index = 0; index < size; index++) put(target, index, get(target, index) + factor * get(source, index));
}
