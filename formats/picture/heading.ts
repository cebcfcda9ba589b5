import { goalOf, isPlain } from "../../model/goals/goals.ts";
import type { Instance } from "../../model/instance.ts";
import { unservedIn } from "../../model/layout.ts";
import { figuresIn, isCounted, type Result } from "../../model/result.ts";
import { count, figure, grouped } from "../../model/wording.ts";
import { answerOf, describeService } from "../results/answer.ts";
import { findingOf } from "../results/finding.ts";
import { MARGIN, WIDTH } from "./frame.ts";

const HEIGHT = 320;
const LINE_HEIGHT = 50;
const INNER = WIDTH - 2 * MARGIN;
const DARK = "#323f4b";
const PALE = "#cbd2d9";
const UNUSED = "△ unused";

/** What stands above the map: the goal's figure, what it is made of, and the proved bound if there is one. */
export function headingOf(result: Result): { label: string; lines: string[]; height: number } {
  const { instance, verdict } = result;
  const finding = findingOf(instance, figuresIn(verdict), result);
  const [bound, among] = finding?.bound.split(/(?<=,) (?=with hubs on)/) ?? [];
  const proof = finding && `${among ?? bound} · ${finding.gap.replace(/\S+%$/, '<tspan class="value">$&</tspan>')}`;
  const proofs = proof ? [...among ? [bound] : [], proof] : [];
  const sentence = goalOf(instance).weighsCosts ? undefined : describeService(instance, verdict);
  return {
    label: sentence ?? `Hub layout of cost ${figure(verdict.cost)}`,
    lines: [
      ...sentence ? ofCover(result, sentence) : ofCost(result),
      ...proofs.map((line, index) => `<text x="${MARGIN}" y="${282 + index * LINE_HEIGHT}">${line}</text>`),
    ],
    height: HEIGHT + proofs.length * LINE_HEIGHT,
  };
}

function showsUnused({ candidates, areCandidatesPartial }: Instance): boolean {
  return candidates !== undefined && !areCandidatesPartial;
}

function topLine(headline: string, facts: string): string[] {
  return [
    `<text class="cost" x="${MARGIN}" y="125">${headline}</text>`,
    `<text x="${WIDTH - MARGIN}" y="125" text-anchor="end">${facts}</text>`,
  ];
}

function bar(left: number, share: number, colour: string): string {
  const [x, width] = [MARGIN + left * INNER, share * INNER].map((length) => length.toFixed(1));
  return `<rect x="${x}" y="160" width="${width}" height="16" fill="${colour}"/>`;
}

/** The cost, and a bar of its three parts. */
function ofCost({ instance, verdict }: Result): string[] {
  const used = verdict.hubs.filter(isCounted).length;
  const existing = instance.existing?.length ? `, ${instance.existing.length} existing (square)` : "";
  const score = isPlain(instance) ? ` · score ${figure(verdict.score)}` : "";
  const facts = `${count(instance.x.length, "site")} · ${count(used, "hub")}${existing}${score}${
    showsUnused(instance) ? ` · ${UNUSED}` : ""
  }`;
  const lines = topLine(answerOf(instance, verdict).caption, facts);
  let left = 0;
  ([["fixed", PALE], ["radius", DARK], ["load", "#8593a1"]] as const).forEach(([part, colour], index) => {
    const share = Number(verdict.parts[part]) / Number(verdict.cost) || 0;
    const key = MARGIN + index * INNER / 3;
    lines.push(
      bar(left, share, colour),
      `<rect x="${key.toFixed(0)}" y="206" width="22" height="22" rx="4" fill="${colour}"/>`,
      `<text x="${(key + 36).toFixed(0)}" y="228">${part} <tspan class="value">${figure(verdict.parts[part])}</tspan>` +
        ` · ${(100 * share).toFixed(0)}%</text>`,
    );
    left += share;
  });
  return lines;
}

/** The goal's figure, a bar of the demand that is served, and the whole in a `sentence`. */
function ofCover({ instance, layout, verdict }: Result, sentence: string): string[] {
  const { existing = [] } = instance;
  const unserved = unservedIn(layout);
  const facts = [
    count(instance.x.length, "site"),
    ...unserved > 0 ? [`<tspan class="value">×</tspan> ${grouped(unserved)} not served`] : [],
    ...existing.length > 0 ? ["□ existing hub"] : [],
    ...showsUnused(instance) ? [UNUSED] : [],
  ];
  return [
    ...topLine(answerOf(instance, verdict).caption, facts.join(" · ")),
    bar(0, 1, PALE),
    bar(0, verdict.servedShare, DARK),
    `<text x="${MARGIN}" y="228">${sentence}</text>`,
  ];
}
