import type { Curve } from "../../model/curve.ts";
import { goalOf } from "../../model/goals/goals.ts";
import { type Instance, wholeOf } from "../../model/instance.ts";
import { lengthFigure } from "../../model/units.ts";
import { count, figure, grouped } from "../../model/wording.ts";
import { MARGIN, WIDTH } from "../picture/frame.ts";
import { PAPER, TEXT_STYLE, title } from "../picture/text.ts";
import { countsAlong, levelsUpTo, measureFor } from "./measure.ts";

const HEIGHT = 1250;
/** The plot's sides. */
const [LEFT, RIGHT, TOP, BOTTOM] = [240, WIDTH - MARGIN - 40, 290, HEIGHT - 170];
/** The same without the words above. */
const LOW = { height: 760, top: 80, bottom: 620 };
const LINE = "#2b6cb0";
/** About the numbers along each axis, and the most points that are labelled. */
const ACROSS = 18;
const UP = 5;
const MOST_LABELS = 9;
/** A generous width of a label's letter. */
const LETTER = 18;

/** Draws the goal's figure over the hub budget. d3-array must be loaded. */
export function writeCurveSvg(curve: Curve): string {
  const heading = headingOf(curve);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${heading}" ` +
    `style="max-height:100vh">`,
    `<style>${TEXT_STYLE}\n.value{font-size:26px}</style>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="${PAPER}"/>`,
    `<text class="cost" x="${MARGIN}" y="125">${heading}</text>`,
    `<text x="${MARGIN}" y="185">${factsOf(curve.instance)}</text>`,
    ...plotOf(curve, TOP, BOTTOM),
    "</svg>\n",
  ].join("\n");
}

/** The plot alone, for a page that has the words and the picture's styles. The point for `marked` hubs has a ring. */
export function drawCurve(curve: Curve, marked: number): string {
  const plot = plotOf(curve, LOW.top, LOW.bottom, marked).join("\n");
  return `<svg viewBox="0 0 ${WIDTH} ${LOW.height}" role="img" aria-label="${headingOf(curve)}">${plot}</svg>`;
}

function headingOf({ instance }: Curve): string {
  return `${measureFor(instance).name}, by the number of hubs`;
}

function plotOf({ instance, points: all }: Curve, top: number, bottom: number, marked?: number): string[] {
  const points = all.filter(({ skipped }) => !skipped);
  const measure = measureFor(instance);
  const { servesMost } = goalOf(instance);
  const [first, last] = [points[0].hubs, points.at(-1)!.hubs];
  const levels = levelsUpTo(Math.max(...points.map(measure.of)), UP);
  const xOf = (hubs: number): string => (LEFT + (RIGHT - LEFT) * (hubs - first + 0.5) / (last - first + 1)).toFixed(1);
  const yOf = (value: number, down = 0): string => (bottom - (bottom - top) * value / levels.at(-1)! + down).toFixed(1);
  const labelStride = Math.ceil(
    (last - first + 1) / mostLabelsFor(points.map((point) => measure.show(measure.of(point)))),
  );
  const markedAt = points.findIndex(({ hubs }) => hubs === marked);
  const labelled = markedAt < 0 ? points.length - 1 : markedAt;
  return [
    ...levels.map((level) =>
      `<path class="level" d="M${LEFT} ${yOf(level)}H${RIGHT}" stroke="${level === 0 ? "#9aa5b1" : "#e4e7eb"}" ` +
      `stroke-width="2"/><text x="${LEFT - 20}" y="${yOf(level, 10)}" text-anchor="end">${measure.show(level)}</text>`
    ),
    ...countsWith(countsAlong(first, last, last < 1000 ? ACROSS : UP), marked).map((hubs) =>
      `<text x="${xOf(hubs)}" y="${bottom + 50}" text-anchor="middle">${grouped(hubs)}</text>`
    ),
    `<text x="${(LEFT + RIGHT) / 2}" y="${bottom + 115}" text-anchor="middle">Hubs</text>`,
    `<path class="trend" d="M${points.map((point) => `${xOf(point.hubs)} ${yOf(measure.of(point))}`).join(" ")}" ` +
    `fill="none" stroke="${LINE}" stroke-width="5" stroke-linejoin="round"/>`,
    ...points.map((point, at) => {
      const value = measure.of(point);
      const tip = title(count(point.hubs, "hub"), measure.show(value));
      const ring = at === markedAt ? ` stroke="${LINE}" stroke-width="24" stroke-opacity=".3"` : "";
      const dot = `<circle class="trend" cx="${xOf(point.hubs)}" cy="${yOf(value)}" r="${
        points.length > 100 ? 4 : 10
      }" fill="${LINE}"${ring}>${tip}</circle>`;
      if ((points[labelled].hubs - point.hubs) % labelStride !== 0) return dot;
      // A label keeps to the side from which the line falls away.
      const anchor = at === points.length - 1 ? "middle" : servesMost && at > 0 ? "end" : "start";
      return `${dot}<text class="value" x="${xOf(point.hubs)}" y="${
        yOf(value, at === 0 && servesMost ? 44 : -28)
      }" text-anchor="${anchor}">${measure.show(value)}</text>`;
    }),
  ];
}

/** So many of these labels fit side by side, whichever way each leans. */
function mostLabelsFor(labels: readonly string[]): number {
  const widest = LETTER * Math.max(...labels.map(({ length }) => length));
  return Math.max(1, Math.min(MOST_LABELS, Math.floor((RIGHT - LEFT) / (1.5 * widest))));
}

/** The `marked` count takes the place of any that is too near to it. */
function countsWith(counts: readonly number[], marked?: number): readonly number[] {
  if (marked === undefined || counts.includes(marked)) return counts;
  const step = counts[1] - counts[0];
  return [...counts.filter((hubs) => !(Math.abs(hubs - marked) < 0.6 * step)), marked];
}

function factsOf(instance: Instance): string {
  const { x, maxRadius, maxLoad, serve, existing = [] } = instance;
  return [
    count(x.length, "site"),
    ...maxRadius === undefined ? [] : [`range ${lengthFigure(instance, maxRadius, 6)}`],
    ...maxLoad === undefined ? [] : [`capacity ${figure(maxLoad)}`],
    ...serve === undefined ? [] : [`serving ${figure(serve)}% of ${wholeOf(instance)}`],
    ...existing.length > 0 ? [`counting ${count(existing.length, "existing hub")}`] : [],
  ].join(" · ");
}
