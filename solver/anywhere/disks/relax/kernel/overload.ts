// @ts-nocheck: this is AssemblyScript, which `deno task kernel` checks and compiles.

/** Past its capacity, each unit of a disk's load costs more, by `steepness` for each unit that it is past. */

export let capacity: f64 = Infinity;
/** In units of μ, and 0 where there is no limit. */
export let steepness: f64 = 0;

export function limitLoads(newCapacity: f64, newSteepness: f64): void {
  capacity = newCapacity;
  steepness = newSteepness;
}

/** What a disk with this load charges on top, for each unit of a cell's load. */
export function surchargeAt(load: f64): f64 {
  return load > capacity ? steepness * (load - capacity) : 0;
}
