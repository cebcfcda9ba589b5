/**
 * What a link over some ground is worth: its clearance, and its median loss by Recommendation ITU-R P.1812 over land.
 * Distances along a path are in kilometres, and heights in metres.
 */

/** The air bends a ray as if the Earth were 4/3 as large. */
const EFFECTIVE_RADIUS = 4 / 3 * 6371;
/** The electrical constants of land. */
const PERMITTIVITY = 22;
const CONDUCTIVITY = 0.003;
/** A knife edge whose diffraction parameter ν is below this costs nothing. */
const CLEAR_EDGE = -0.78;

/** The ground from one antenna to another, in the first `size` entries. A height that is not known is NaN. */
export interface Profile {
  readonly size: number;
  readonly along: Float64Array;
  readonly heights: Float64Array;
}

/** What the loss depends on beside the ground. Plans take the defaults, and the ITU's own cases do not. */
export interface Conditions {
  readonly gigahertz: number;
  readonly radius?: number;
  readonly isVertical?: boolean;
  /** The heights with any trees and buildings. */
  readonly tops?: Float64Array;
}

/** How far the Earth rises between two ends that are `near` and `far` away. */
export function bulgeOf(near: number, far: number, radius: number = EFFECTIVE_RADIUS): number {
  return 500 * near * far / radius;
}

/** The height of the ray above one point of the ground. */
export function clearanceAt({ size, along, heights }: Profile, mastA: number, mastB: number, point: number): number {
  const [near, far] = [along[point], along[size - 1] - along[point]];
  const ray = ((heights[0] + mastA) * far + (heights[size - 1] + mastB) * near) / (near + far);
  return ray - heights[point] - bulgeOf(near, far);
}

/** The least height of the ray above the ground between its ends. There is a line of sight if it is 0 or more. */
export function clearanceOf(profile: Profile, mastA: number, mastB: number): number {
  if (profile.along[profile.size - 1] === 0) return Math.min(mastA, mastB);
  let least = Infinity;
  for (let point = 1; point < profile.size - 1; point++) {
    least = Math.min(least, clearanceAt(profile, mastA, mastB, point));
  }
  return least;
}

export function wavelengthOf(gigahertz: number): number {
  return 0.2998 / gigahertz;
}

/** The loss in dB with nothing in the way. The formula would give a gain at the very antenna. */
export function freeSpaceLoss(length: number, gigahertz: number): number {
  return Math.max(0, 92.4 + 20 * Math.log10(gigahertz * length));
}

/** The loss in dB behind one edge that stands for all obstacles of a path. */
export function edgeLoss(nu: number, length: number): number {
  if (nu <= CLEAR_EDGE) return 0;
  const knife = 6.9 + 20 * Math.log10(Math.sqrt((nu - 0.1) ** 2 + 1) + nu - 0.1);
  return knife + (1 - Math.exp(-knife / 6)) * (10 + 0.02 * length);
}

/** The loss in dB that is not passed half of the time: free space, and diffraction by the delta-Bullington method. */
export function lossOf(profile: Profile, mastA: number, mastB: number, conditions: Conditions): number {
  const { size, along, heights } = profile;
  const { gigahertz, radius = EFFECTIVE_RADIUS, isVertical = true, tops = heights } = conditions;
  const length = along[size - 1];
  const a = heights[0] + mastA;
  const b = heights[size - 1] + mastB;
  const free = freeSpaceLoss(Math.sqrt(length ** 2 + ((a - b) / 1000) ** 2), gigahertz);
  if (length === 0) return free;
  const wavelength = wavelengthOf(gigahertz);
  const smooth = smoothEarthOf(profile, a, b);
  const overFlat = bullington(profile, undefined, a - smooth.a, b - smooth.b, radius, wavelength);
  const overSphere = sphereLoss(length, a - smooth.a, b - smooth.b, radius, gigahertz, isVertical);
  return free + bullington(profile, tops, a, b, radius, wavelength) + Math.max(0, overSphere - overFlat);
}

/** The edge is the worst point under a clear ray, or else where the rays over the two horizons meet. */
function bullington(
  { size, along }: Profile,
  ground: Float64Array | undefined,
  a: number,
  b: number,
  radius: number,
  wavelength: number,
): number {
  const length = along[size - 1];
  const climb = (b - a) / length;
  const bulge = bulgeOf(1, 1, radius);
  let slopeA = -Infinity;
  let slopeB = -Infinity;
  let leastRoom2 = Infinity;
  for (let point = 1; point < size - 1; point++) {
    const near = along[point];
    const far = length - near;
    const rise = (ground ? ground[point] : 0) + bulge * near * far - a - climb * near;
    const share = rise / (near * far);
    slopeA = Math.max(slopeA, share * far);
    slopeB = Math.max(slopeB, share * near);
    leastRoom2 = Math.min(leastRoom2, share * rise);
  }
  const nu = slopeA <= 0 ? -Math.sqrt(leastRoom2) : Math.sqrt(slopeA * slopeB);
  return edgeLoss(nu * Math.sqrt(0.002 * length / wavelength), length);
}

/** The ends of the least-squares line through the ground, lowered under any obstacle, and never above the ground. */
function smoothEarthOf({ size, along, heights }: Profile, a: number, b: number): { a: number; b: number } {
  const length = along[size - 1];
  const climb = (b - a) / length;
  let area = 0;
  let moment = 0;
  let highest = 0;
  let slopeA = 0;
  let slopeB = 0;
  for (let point = 1; point < size; point++) {
    const from = along[point - 1];
    const to = along[point];
    area += (to - from) * (heights[point - 1] + heights[point]);
    moment += (to - from) * (heights[point] * (2 * to + from) + heights[point - 1] * (to + 2 * from));
    const rise = heights[point] - a - climb * to;
    if (rise <= 0 || point === size - 1) continue;
    highest = Math.max(highest, rise);
    slopeA = Math.max(slopeA, rise / to);
    slopeB = Math.max(slopeB, rise / (length - to));
  }
  const lowered = highest > 0 ? highest / (slopeA + slopeB) : 0;
  return {
    a: Math.min((2 * area * length - moment) / length ** 2 - lowered * slopeA, heights[0]),
    b: Math.min((moment - area * length) / length ** 2 - lowered * slopeB, heights[size - 1]),
  };
}

/** Diffraction by a smooth sphere, for antennas `a` and `b` above it. */
function sphereLoss(
  length: number,
  a: number,
  b: number,
  radius: number,
  gigahertz: number,
  isVertical: boolean,
): number {
  const roots = Math.sqrt(a) + Math.sqrt(b);
  if (length >= Math.sqrt(0.002 * radius) * roots) return lossPastHorizon(length, a, b, radius, gigahertz, isVertical);
  const m = 250 * length ** 2 / (radius * (a + b));
  const angle = Math.acos(1.5 * (a - b) / (a + b) * Math.sqrt(3 * m / (m + 1) ** 3));
  const shift = 2 * Math.sqrt((m + 1) / (3 * m)) * Math.cos((Math.PI + angle) / 3);
  const near = length * (1 + shift) / 2;
  const far = length - near;
  const room = ((a - bulgeOf(near, near, radius)) * far + (b - bulgeOf(far, far, radius)) * near) / length;
  const needed = 17.456 * Math.sqrt(near * far * wavelengthOf(gigahertz) / length);
  if (room > needed) return 0;
  const grazing = lossPastHorizon(length, a, b, 500 * (length / roots) ** 2, gigahertz, isVertical);
  return (1 - room / needed) * Math.max(0, grazing);
}

/** The first term of the residue series. */
function lossPastHorizon(
  length: number,
  a: number,
  b: number,
  radius: number,
  gigahertz: number,
  isVertical: boolean,
): number {
  const absorption2 = (18 * CONDUCTIVITY / gigahertz) ** 2;
  const horizontal = 0.036 / Math.cbrt(radius * gigahertz) /
    Math.sqrt(Math.sqrt((PERMITTIVITY - 1) ** 2 + absorption2));
  const k = isVertical ? horizontal * Math.sqrt(PERMITTIVITY ** 2 + absorption2) : horizontal;
  const k2 = k * k;
  const beta = (1 + 1.6 * k2 + 0.67 * k2 * k2) / (1 + 4.5 * k2 + 1.53 * k2 * k2);
  const x = 21.88 * beta * Math.cbrt(gigahertz / radius ** 2) * length;
  const distanceGain = x >= 1.6 ? 11 + 10 * Math.log10(x) - 17.6 * x : -20 * Math.log10(x) - 5.6488 * x ** 1.425;
  const perMetre = 0.9575 * beta ** 2 * Math.cbrt(gigahertz ** 2 / radius);
  const least = 2 + 20 * Math.log10(k);
  return -distanceGain - Math.max(least, heightGain(perMetre * a)) - Math.max(least, heightGain(perMetre * b));
}

function heightGain(y: number): number {
  return y > 2 ? 17.6 * Math.sqrt(y - 1.1) - 5 * Math.log10(y - 1.1) - 8 : 20 * Math.log10(y + 0.1 * y ** 3);
}
