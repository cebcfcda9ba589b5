// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

/** Arithmetic across the four lanes of a vector. */

export function sum(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

export function least(lanes: v128): f32 {
  const pairs = f32x4.pmin(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmin(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
}

/** The first of two doubles, in all lanes. */
export function first(doubles: v128): v128 {
  const singles = f32x4.demote_f64x2_zero(doubles);
  return v128.shuffle<f32>(singles, singles, 0, 0, 0, 0);
}

export function second(doubles: v128): v128 {
  const singles = f32x4.demote_f64x2_zero(doubles);
  return v128.shuffle<f32>(singles, singles, 1, 1, 1, 1);
}

export function norm(x: v128, y: v128): v128 {
  return f32x4.sqrt(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)));
}

/** A mask of the lanes that are above 0. */
export function positive(lanes: v128): v128 {
  return f32x4.gt(lanes, f32x4.splat(0));
}

/** max(0, value) in each lane. */
export function clipped(lanes: v128): v128 {
  return f32x4.pmax(lanes, f32x4.splat(0));
}

/** x² + y² of two doubles. */
export function length2(doubles: v128): f64 {
  const squares = f64x2.mul(doubles, doubles);
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
}
