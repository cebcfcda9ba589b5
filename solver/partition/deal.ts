import type { Disk } from "../geometry/disk.ts";
import { chord2, chordOf, lift, liftAll, PLACE_STRIDE } from "../geometry/space.ts";
import type { Problem } from "../problem/problem.ts";

/** Lets a disk hold the sensors that it was fitted to, whatever the rounding. */
const ROOM = 1 + 1e-9;
/** Passes that even the loads out. */
const PASSES = 12;
/** The disks among which a sensor is moved, at most. */
const CHOICES = 6;

/**
 * Deals the sensors out among disks, whose radii are on the ground. A sensor in several goes to the lightest, and one
 * in none to the disk that must grow the least.
 */
export function deal(problem: Problem, disks: readonly Disk[]): Int32Array {
  const { size, demand, curvature } = problem;
  const places = liftAll(curvature, problem);
  const centres = new Float64Array(PLACE_STRIDE * disks.length);
  disks.forEach(({ x, y }, disk) => lift(curvature, x, y, centres, PLACE_STRIDE * disk));
  const reaches2 = Float64Array.from(disks, ({ radius }) => chordOf(curvature, ROOM * radius) ** 2);
  const hubOf = new Int32Array(size);
  const loads = new Float64Array(disks.length);
  const choices = new Int16Array(CHOICES * size);
  const counts = new Uint8Array(size);
  for (let sensor = 0; sensor < size; sensor++) {
    let least = Infinity;
    for (let disk = 0; disk < disks.length; disk++) {
      const growth = chord2(places, PLACE_STRIDE * sensor, centres, PLACE_STRIDE * disk) - reaches2[disk];
      if (growth <= 0) {
        choices[CHOICES * sensor + (counts[sensor] < CHOICES ? counts[sensor]++ : (sensor + disk) % CHOICES)] = disk;
      }
      if (growth >= least) continue;
      least = growth;
      hubOf[sensor] = disk;
    }
    loads[hubOf[sensor]] += demand[sensor];
  }

  for (let pass = 0; pass < PASSES; pass++) {
    for (let sensor = 0; sensor < size; sensor++) {
      for (let choice = 0; choice < counts[sensor]; choice++) {
        const disk = choices[CHOICES * sensor + choice];
        if (loads[disk] + demand[sensor] >= loads[hubOf[sensor]]) continue;
        loads[hubOf[sensor]] -= demand[sensor];
        loads[disk] += demand[sensor];
        hubOf[sensor] = disk;
      }
    }
  }
  return hubOf;
}
