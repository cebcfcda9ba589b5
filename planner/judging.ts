/** From a layout to the judge's findings, and to a result that can be written. */

import type { Exhibit } from "../formats/exhibit.ts";
import { type Format, FORMAT_TABLE } from "../formats/output.ts";
import { layoutFrom } from "../formats/stored/layout.ts";
import type { Source } from "../formats/text/source.ts";
import { InfeasibleError } from "../model/errors.ts";
import { isPlain, mayLeaveOut } from "../model/goals/goals.ts";
import type { Layout } from "../model/layout.ts";
import type { Ruling, Verdict } from "../model/result.ts";
import { ask } from "./ask.ts";
import type { Asked } from "./instance.ts";
import { loadJudge } from "./load_judge.ts";
import type { Request } from "./request.ts";

/** A result that the judge has not yet seen. */
export type Unjudged = Omit<Exhibit, "verdict">;

/** @throws {InfeasibleError} If its layout breaks a rule. */
export async function judged(result: Unjudged): Promise<Exhibit> {
  const verdict = (await loadJudge()).judge(result.instance, result.layout);
  if (!verdict.feasible) throw new InfeasibleError(verdict.reason);
  if (!mayLeaveOut(result.instance)) return { ...result, verdict };
  const { reasonsOnGround } = await import("./siting/hubs.ts");
  return { ...result, verdict, reasonFor: reasonsOnGround(result.instance, verdict) };
}

/** With what those formats show of any terrain. */
export async function withHills(exhibit: Exhibit, formats: readonly Format[]): Promise<Exhibit> {
  const { instance, verdict } = exhibit;
  const kinds = formats.map((format) => FORMAT_TABLE[format]).filter(({ coversWith }) => coversWith);
  if (!instance.terrain || kinds.length === 0) return exhibit;
  const { coverageFor, shadingFor } = await import("./siting/hills.ts");
  const shading = kinds.some(({ hasMap }) => hasMap) ? shadingFor(instance, verdict.hubs) : undefined;
  return { ...exhibit, shading, coverage: coverageFor(instance, verdict) };
}

/**
 * The instance and any layout of a request. What has changed since the layout joins the instance's notices.
 *
 * @throws {InfeasibleError} If the layout breaks a rule.
 */
export async function askWithLayout(request: Request): Promise<Asked & { readonly layout?: Layout }> {
  const { opened, ...asked } = await ask(request);
  if (!opened) return asked;
  const changes: string[] = [];
  const layout = await layoutFrom(opened, asked.instance, (notice) => {
    changes.push(notice);
    request.onNotice(notice);
  });
  const notices = asked.instance.notices && [...asked.instance.notices, ...changes];
  const instance = { ...asked.instance, notices };
  if (!isPlain(instance) || instance.terrain || instance.closed) {
    const found = (await loadJudge()).assess(instance, layout);
    if (typeof found === "string") throw new InfeasibleError(found);
  }
  return { ...asked, instance, layout };
}

export interface Checked extends Asked {
  readonly verdict: Verdict;
  readonly ruling?: Ruling;
}

/** Judges the layout of a request, and checks any certificate. */
export async function check(request: Request, certificate?: Source): Promise<Checked> {
  const { opened, ...asked } = await ask({ ...request, onlyLooks: certificate === undefined });
  const { instance } = asked;
  const { judge, reject } = await loadJudge();
  const verdict = await layoutFrom(opened!, instance, request.onNotice).then(
    (layout) => judge(instance, layout),
    (error) => {
      if (error instanceof InfeasibleError) return reject(instance, error.message);
      throw error;
    },
  );
  if (certificate === undefined) return { ...asked, verdict };
  const { checkOnGround } = await import("./siting/proof.ts");
  const { readCertificate } = await import("../formats/results/certificate.ts");
  return { ...asked, verdict, ruling: await checkOnGround(instance, await readCertificate(certificate)) };
}
