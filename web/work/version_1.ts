/** Saved work of version 1. Its runs told their origin in words, and shared the curve of their family. */

import { secondsOf } from "../../model/search_settings.ts";
import type { Traced } from "../../planner/drafts/draft.ts";
import { engine } from "../engine/link.ts";
import type { Source } from "../engine/messages.ts";
import type { Form, Loaded } from "../question/form.ts";
import { runAtPoint } from "../state/runs.ts";
import { nextNumber, type Origin, pinsIn, type Run, withRun, type Work } from "../state/work.ts";
import type * as Format from "./format.ts";
import { lackedBackups, listsAsThen, sitesAsThen, upgradedForm } from "./meanings_1.ts";
import { FAILED_OPTIMUM, FAILED_PROOF, Opener, valueOf } from "./opener.ts";

const NO_BACKUPS = "It was found by an earlier release, which left the backups out of the range";

interface OldRun extends Omit<Format.SavedRun, "origin" | "curve"> {
  readonly family: number;
  readonly kind: "solved" | "pinned" | "edited" | "opened" | "curve";
  readonly story: string;
}

interface OldManifest extends Omit<Format.Manifest, "runs" | "curves"> {
  readonly backdrops: readonly number[];
  readonly runs: readonly OldRun[];
  readonly curves: readonly (Format.SavedCurve & { readonly family: number })[];
}

export function openVersion1(manifest: unknown, files: readonly File[]): Promise<Work> {
  const open = (asIs?: true): Promise<Work> => new OldOpener(files, asIs).upgraded(manifest as OldManifest);
  // Release 1 took as they were the tables that are now in doubt.
  return open().catch(() => open(true));
}

class OldOpener extends Opener {
  readonly #asIs?: true;

  constructor(files: readonly File[], asIs?: true) {
    super(files);
    this.#asIs = asIs;
  }

  async upgraded(old: OldManifest): Promise<Work> {
    // The backdrops lay under all sites.
    const under = (sites: Format.SavedTable): Format.SavedTable => ({ ...sites, backdrops: old.backdrops });
    const runs = old.runs.map((run) => ({ ...run, sites: under(run.sites), origin: originOf(run) }));
    let work = await this.work({ ...old, sites: under(old.sites), runs, curves: [] });
    for (const curve of old.curves) {
      const family = work.runs.filter((_, index) => old.runs[index]?.family === curve.family);
      work = await withCurve(work, family, await this.curve(curve, family[0].query));
    }
    return work;
  }

  override read({ file, choices }: Source): Promise<Loaded> {
    return sitesAsThen({ file, choices: { ...choices, ...this.#asIs && { asIs: true } } });
  }

  override async form(sites: Loaded, saved: Format.SavedForm): Promise<Form> {
    return upgradedForm(await listsAsThen(sites, await super.form(sites, saved)), sites.value);
  }

  override async run(saved: Format.SavedRun): Promise<Run> {
    const run = await super.run(saved);
    const without = (text: string): Run["remarks"] => run.remarks.filter((remark) => remark.text !== text);
    if (lackedBackups(run.query) && !run.outcome.optimal) {
      return { ...run, remarks: [{ text: NO_BACKUPS, isRefusal: false }, ...without(FAILED_OPTIMUM)] };
    }
    if (!saved.proof || run.proof || !run.outcome.easing) return run;
    // Its proof was for the eased question, so the one that was asked gets its own.
    const seconds = secondsOf(run.query.given);
    const { value } = await engine.prove(run.query, run.outcome, seconds);
    if (!value) return run;
    const proof = { certificate: value.certificate!, seconds };
    return { ...run, outcome: { ...run.outcome, proved: value.proved }, proof, remarks: without(FAILED_PROOF) };
  }
}

function originOf({ kind, family, story }: OldRun): Origin {
  const numberAt = (pattern: RegExp): number => Number(pattern.exec(story)?.[1] ?? 0);
  if (kind === "opened") return { kind, file: story.replace(/^Opened from /, "") };
  if (kind === "edited") return { kind, from: numberAt(/^Run (\d+)/) || family };
  if (kind === "curve") return { kind, from: family };
  const pins = kind === "pinned" ? Number(/around ([\d,]+)/.exec(story)?.[1].replaceAll(",", "") ?? 1) : 0;
  return { kind: "solved", seconds: numberAt(/([\d.]+) s\b/), stopped: story.startsWith("Stopped"), pins };
}

/** A curve goes to the runs of its family that have all its pins. If none has, one of its plans becomes a run. */
async function withCurve(work: Work, family: readonly Run[], curve: Traced): Promise<Work> {
  const point = curve.points.findLast(({ skipped }) => !skipped)!;
  const own = valueOf(await runAtPoint({ ...family[0], curve }, point, nextNumber(work)));
  const placesOf = ({ outcome }: Run): string[] =>
    pinsIn(outcome).map((hub) => `${outcome.hubs[hub].x} ${outcome.hubs[hub].y}`);
  const holders = family.filter((run) => placesOf(own).every((place) => placesOf(run).includes(place)));
  return (holders.length > 0 ? holders : [own]).reduce((all, run) => withRun(all, { ...run, curve }), work);
}
