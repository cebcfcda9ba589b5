/**
 * The proof for an instance with a ground. It is one among places, which the certificate names where the user has not.
 */

import { type Certificate, emptyCertificateOf } from "../../model/certificate.ts";
import { claimOf, describePlaces, gapTo } from "../../model/claim.ts";
import { newHubsAmong } from "../../model/existing.ts";
import type { Candidate, Instance } from "../../model/instance.ts";
import type { Layout } from "../../model/layout.ts";
import { type Assessment, figuresIn, type Ruling } from "../../model/result.ts";
import { breach, COORDINATE, upTo } from "../../model/rules.ts";
import { DEFAULT_PROOF_TIME } from "../../model/search_settings.ts";
import { type Bound, boundOnClock, type BoundOptions } from "../../solver/bound.ts";
import { SECONDS_PER_ITERATION } from "../../solver/solve.ts";
import { cellsOf, latticeOf, spacingFor } from "../../terrain/lattice.ts";
import { PAIR_SECONDS } from "../../terrain/survey.ts";
import { loadJudge } from "../load_judge.ts";
import { surveyOf } from "./on_terrain.ts";
import { allowedCandidates, isAllowed, isOpen, onPlaces, withoutGround } from "./places.ts";
import { solveOnGround } from "./solve.ts";

/** The shares of the time for a layout, where none is given, and for measuring the cells. */
const SOLVING = 0.2;
const MEASURING = 0.35;
const MOST_CELLS = 250_000;

export async function boundOnGround(instance: Instance, given: BoundOptions, clock: () => number): Promise<Bound> {
  const { terrain, candidates } = instance;
  const options = given.layout || candidates ? given : await withLayout(instance, given, clock);
  // What holds for hubs anywhere holds on open ground too.
  if (!terrain && !candidates) return await boundOnClock(withoutGround(instance), options, clock);
  const { timeLimit = DEFAULT_PROOF_TIME, iterations, layout, signal, onProgress } = options;
  const seconds = iterations === undefined ? timeLimit - clock() : SECONDS_PER_ITERATION * iterations;
  const affordable = Math.min(MOST_CELLS, MEASURING * seconds / PAIR_SECONDS / instance.x.length);
  const places = candidates
    ? undefined
    : { spacing: spacingFor(terrain!.relief, affordable), hubs: newHubsAmong(instance, layout!.hubs) };
  const listed = await listedFor(instance, places, () => !signal?.aborted);
  if (!listed) return await unproved(instance, layout ?? (await withLayout(instance, options, clock)).layout!);
  const among = places && { among: describePlaces(places.spacing) };
  const bound = await boundOnClock(listed, {
    ...options,
    ...places && { onNotice() {} },
    onProgress: (progress) => onProgress?.({ ...progress, ...among }),
  }, clock);
  return { ...bound, ...among, certificate: { ...bound.certificate, ...places && { places } } };
}

async function withLayout(instance: Instance, options: BoundOptions, clock: () => number): Promise<BoundOptions> {
  const { timeLimit = DEFAULT_PROOF_TIME, iterations, onProgress } = options;
  const solving = iterations && Math.floor(SOLVING * iterations);
  const layout = await solveOnGround(instance, {
    ...options,
    timeLimit: clock() + SOLVING * (timeLimit - clock()),
    iterations: solving,
    onProgress: (progress) => onProgress?.({ ...progress, fraction: SOLVING * progress.fraction }),
  }, clock);
  return {
    ...options,
    layout,
    iterations: iterations && iterations - solving!,
    onProgress: (progress) => onProgress?.({ ...progress, fraction: SOLVING + (1 - SOLVING) * progress.fraction }),
  };
}

async function unproved(instance: Instance, layout: Layout): Promise<Bound> {
  const figures = figuresIn((await loadJudge()).assess(instance, layout) as Assessment);
  const nothing = claimOf(instance, { lowerBound: 0 });
  return { ...nothing, ...figures, gap: gapTo(instance, nothing, figures)!, certificate: emptyCertificateOf(instance) };
}

/** The instance that a proof is about, unless the measuring was stopped. */
async function listedFor(
  instance: Instance,
  places: Certificate["places"],
  goesOn = () => true,
): Promise<Instance | undefined> {
  const { terrain } = instance;
  let candidates: Candidate[] = allowedCandidates(instance);
  if (places) {
    const { relief } = terrain!;
    const middles = cellsOf(relief, latticeOf(relief, places.spacing)).filter(({ row }) => row > 0)
      .map((cell) => ({ ...relief.pointAt(cell), ...cell })).filter((point) => isOpen(instance, point));
    candidates = [...places.hubs.filter((hub) => isAllowed(instance, hub)), ...middles];
  }
  if (terrain) await surveyOf(instance).measure(candidates, goesOn);
  return goesOn() ? onPlaces(instance, candidates) : undefined;
}

/** `checkCertificate` for any instance of the planner. */
export async function checkOnGround(instance: Instance, certificate: Certificate): Promise<Ruling> {
  const { checkCertificate, checkOnMeter } = await import("../../judge/certificate/check.ts");
  const { terrain, closed, candidates } = instance;
  const { places, ...plain } = certificate ?? {};
  if (candidates && (terrain ?? closed)) return checkCertificate((await listedFor(instance, undefined))!, plain);
  if (!terrain || places === undefined) return checkCertificate(instance, certificate);
  const { spacing, hubs } = places ?? {};
  const isSound =
    !breach({ ...upTo(Number.MAX_SAFE_INTEGER), least: spacingFor(terrain.relief, MOST_CELLS) }, spacing) &&
    Array.isArray(hubs) && hubs.length <= MOST_CELLS &&
    hubs.every((hub) => !breach(COORDINATE, hub?.x) && !breach(COORDINATE, hub.y));
  if (!isSound) return { holds: false, lowerBound: null, reason: 'The certificate has a fault in "places"' };
  const listed = await listedFor(instance, { spacing, hubs: hubs.map(({ x, y }) => ({ x, y })) });
  const ruling = checkOnMeter(listed!, plain);
  return ruling.holds ? { ...ruling, among: describePlaces(spacing) } : ruling;
}
