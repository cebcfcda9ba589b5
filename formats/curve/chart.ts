import type { Curve, CurvePoint } from "../../model/curve.ts";
import type { Instance } from "../../model/instance.ts";
import { count, figure, grouped } from "../../model/wording.ts";
import { MARGIN, roundLength, WIDTH } from "../picture/frame.ts";
import { PAPER, TEXT_STYLE, title } from "../picture/text.ts";
import { lengthFigure, shareFigure } from "../results/service.ts";

const HEIGHT = 1250;
/** The plot's sides. */
const [LEFT, RIGHT, TOP, BOTTOM] = [240, WIDTH - MARGIN - 40, 290, HEIGHT - 170];
const LINE = "#2b6cb0";
/** The most numbers along each axis, and the most points that are labelled. */
const MOST_ACROSS = 26;
const MOST_UP = 7;
const MOST_LABELS = 9;

/** What a goal's curve shows. */
interface Measure {
  readonly name: string;
  readonly of: (point: CurvePoint) => number;
  readonly show: (value: number) => string;
}

function measureFor(instance: Instance): Measure {
  if (instance.goal === "mostDemand") {
    return {
      name: "Demand served",
      of: (point) => point.servedShare,
      show: shareFigure,
    };
  }
  if (instance.goal !== "leastRange") {
    return {
      name: "Cost",
      of: (point) => point.cost,
      show: (cost) => figure(cost, 3),
    };
  }
  return { name: "Range needed", of: (point) => point.largestRadius, show: (range) => lengthFigure(instance, range) };
}

/** Draws the goal's figure over the hub budget. */
export function writeCurveSvg({ instance, points: all }: Curve): string {
  const points = all.filter(({ skipped }) => !skipped);
  const measure = measureFor(instance);
  const [first, last] = [points[0].hubs, points.at(-1)!.hubs];
  const most = Math.max(...points.map(measure.of));
  const rise = stepFor(most > 1e-300 ? most : 1, MOST_UP - 1);
  const levels = Array.from({ length: 1 + Math.max(1, Math.ceil(most / rise - 1e-9)) }, (_, level) => level * rise);
  const xOf = (hubs: number): string => (LEFT + (RIGHT - LEFT) * (hubs - first + 0.5) / (last - first + 1)).toFixed(1);
  const yOf = (value: number, down = 0): string => (BOTTOM - (BOTTOM - TOP) * value / levels.at(-1)! + down).toFixed(1);
  const stride = Math.max(1, stepFor(all.length, last < 1000 ? MOST_ACROSS : MOST_LABELS));
  const labelStride = Math.ceil(points.length / MOST_LABELS);
  const heading = `${measure.name}, by the number of hubs`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${heading}" ` +
    `style="max-height:100vh">`,
    `<style>${TEXT_STYLE}\n.value{font-size:26px}</style>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="${PAPER}"/>`,
    `<text class="cost" x="${MARGIN}" y="125">${heading}</text>`,
    `<text x="${MARGIN}" y="185">${factsOf(instance)}</text>`,
    ...levels.map((level) =>
      `<path d="M${LEFT} ${yOf(level)}H${RIGHT}" stroke="${level === 0 ? "#9aa5b1" : "#e4e7eb"}" stroke-width="2"/>` +
      `<text x="${LEFT - 20}" y="${yOf(level, 10)}" text-anchor="end">${measure.show(level)}</text>`
    ),
    ...all.filter(({ hubs }) => hubs % stride === 0)
      .map(({ hubs }) => `<text x="${xOf(hubs)}" y="${BOTTOM + 50}" text-anchor="middle">${grouped(hubs)}</text>`),
    `<text x="${(LEFT + RIGHT) / 2}" y="${BOTTOM + 115}" text-anchor="middle">Hubs</text>`,
    `<path d="M${points.map((point) => `${xOf(point.hubs)} ${yOf(measure.of(point))}`).join(" ")}" fill="none" ` +
    `stroke="${LINE}" stroke-width="5" stroke-linejoin="round"/>`,
    ...points.map((point, at) => {
      const value = measure.of(point);
      const tip = title(count(point.hubs, "hub"), measure.show(value));
      const dot = `<circle cx="${xOf(point.hubs)}" cy="${yOf(value)}" r="${
        points.length > 100 ? 4 : 10
      }" fill="${LINE}">${tip}</circle>`;
      if ((points.length - 1 - at) % labelStride !== 0) return dot;
      // A label keeps to the side from which the line falls away.
      const anchor = at === points.length - 1 ? "middle" : instance.goal === "mostDemand" && at > 0 ? "end" : "start";
      return `${dot}<text class="value" x="${xOf(point.hubs)}" y="${
        yOf(value, at === 0 && instance.goal === "mostDemand" ? 44 : -24)
      }" text-anchor="${anchor}">${measure.show(value)}</text>`;
    }),
    "</svg>\n",
  ].join("\n");
}

/** The least round step that crosses `span` in at most `steps`. */
function stepFor(span: number, steps: number): number {
  const step = roundLength(span / steps);
  return step * steps >= span ? step : roundLength(2.6 * step);
}

function factsOf(instance: Instance): string {
  const { x, maxRadius, maxLoad, serve, existing = [] } = instance;
  return [
    count(x.length, "site"),
    ...maxRadius === undefined ? [] : [`range ${lengthFigure(instance, maxRadius, 6)}`],
    ...maxLoad === undefined ? [] : [`capacity ${figure(maxLoad)}`],
    ...serve === undefined ? [] : [`serving ${figure(serve)}% of the demand`],
    ...existing.length > 0 ? [`counting ${count(existing.length, "existing hub")}`] : [],
  ].join(" · ");
}
