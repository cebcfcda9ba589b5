import { describeCandidate, rowOf } from "../../model/candidates.ts";
import type { Result } from "../../model/result.ts";
import { type Frame, WIDTH } from "./frame.ts";
import { GREY_INK, title } from "./text.ts";

/** Up to this many candidates, each tells its name on hover. */
const MOST_LABELLED = 2000;
/** Beyond that, a square this wide holds one mark at most. */
const SPACING = 24;
const HALF_SIZE = 9;

/** A faint triangle for each candidate in the frame that has no hub. */
export function drawCandidates({ instance: { candidates = [] }, verdict }: Result, frame: Frame): string[] {
  const used = new Set(verdict.hubs.map(({ candidateRow }) => candidateRow));
  const taken = new Set<number>();
  const marks = candidates.flatMap(({ x, y, name }, index) => {
    const [[left, top], row] = [frame.place(x, y).map(Math.round), rowOf(candidates, index)];
    if (used.has(row) || !frame.shows(left, top)) return [];
    const outline = `M${left} ${top - HALF_SIZE}l${HALF_SIZE} ${1.5 * HALF_SIZE}h${-2 * HALF_SIZE}z`;
    if (candidates.length <= MOST_LABELLED) {
      return `<path d="${outline}">${title(`Candidate ${describeCandidate(row, name)}`, "not used")}</path>`;
    }
    const square = Math.floor(top / SPACING) * WIDTH + Math.floor(left / SPACING);
    return taken.has(square) ? [] : taken.add(square) && `<path d="${outline}"/>`;
  });
  const style = `fill="none" stroke="${GREY_INK}" stroke-width="2" stroke-opacity=".4" pointer-events="all"`;
  return marks.length > 0 ? [`<g class="candidates" ${style}>${marks.join("")}</g>`] : [];
}
