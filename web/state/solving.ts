/** The search for a plan. */

import { batch } from "@preact/signals";
import { proxy } from "comlink";
import type { News } from "../../planner/drafts/draft.ts";
import { engine } from "../engine/link.ts";
import type { Answer, Query, Remark, Searched } from "../engine/messages.ts";
import { hasMap, queryOf, withStart } from "../question/form.ts";
import { step } from "./history.ts";
import * as state from "./state.ts";
import { atLength } from "./turns.ts";
import { hubsOn, nextNumber, pinsIn, type Run, working } from "./work.ts";

/** Milliseconds. */
const LONGEST_FRAME = 200;
const OTHER_GROUND = "the sites were on a plane then and are on the Earth now, or the other way round";
const NO_GROUND = "the hubs went by their keys then and go by their positions now, or the other way round";

/** Solves what the form asks, unless that needs mending. With `movesPins`, pinned hubs go to the nearest candidates. */
export function solve(movesPins = false): Promise<void> {
  return atLength(async () => {
    const { loaded, form } = state.work.value;
    const { faults, lacks } = state.filled.value;
    if (!loaded?.value || Object.keys({ ...faults, ...lacks }).length > 0) return;
    const query = queryOf(loaded, form);
    const before = state.current.value;
    const earlier = before && hubsOn(before, { loaded, form });
    const pins = before ? pinsIn(before.outcome).length : 0;
    const stranded = before && !earlier ? remarksOnStranded(before, hasMap(before) && hasMap({ loaded, form })) : [];
    try {
      const { value: searched, remarks } = stranded[0]?.isRefusal
        ? { value: undefined, remarks: stranded }
        : await search(query, { earlier, movesPins, start: pins > 0 ? undefined : form.start });
      batch(() => {
        state.search.value = state.sketch.value = undefined;
        if (!searched) return step((now) => ({ ...now, setback: { remarks, query } }));
        const { outcome, seconds, stopped, hadStart } = searched;
        step((now) =>
          working(now, {
            number: nextNumber(now),
            loaded,
            form,
            query: hadStart ? withStart(query, form) : query,
            origin: { kind: "solved", seconds, stopped, pins: pinsIn(outcome).length },
            remarks: [...stranded, ...remarks],
            outcome,
          })
        );
        state.tab.value = "hubs";
      });
    } finally {
      batch(() => state.search.value = state.sketch.value = undefined);
    }
  });
}

/** For a run whose hubs have no place on the present map. */
function remarksOnStranded({ number, outcome }: Run, haveMaps: boolean): Remark[] {
  const cause = haveMaps ? OTHER_GROUND : NO_GROUND;
  if (pinsIn(outcome).length > 0) {
    return [{
      text: `Cannot keep what is pinned in run ${number}: ${cause}`,
      isRefusal: true,
      pins: { mayMove: false },
    }];
  }
  const text = `The hubs' names stay with run ${number}, as ${cause}`;
  return outcome.hubs.some(({ label }) => label) ? [{ text, isRefusal: false }] : [];
}

/** Runs the search, and shows how it goes. */
async function search(query: Query, outset: Parameters<typeof engine.solve>[1]): Promise<Answer<Searched>> {
  const { goal } = state.filled.value;
  let trace: readonly state.Milestone[] = [];
  let isOver = false;
  function hear({ fraction, sketch, ...milestone }: News): void {
    // News has a channel of its own, so the last of it can come after the answer.
    if (isOver) return;
    const last = trace.at(-1);
    const isNew = milestone.cost !== last?.cost || milestone.servedDemand !== last.servedDemand ||
      milestone.meanDistance !== last.meanDistance;
    if (isNew && milestone.cost < Infinity) trace = [...trace, milestone];
    batch(() => {
      state.search.value = { query, goal, trace, seconds: milestone.seconds, fraction };
      if (sketch) state.sketch.value = sketch;
    });
  }

  batch(() => {
    state.search.value = { query, goal, trace, seconds: 0, fraction: 0 };
    state.selected.value = state.pointed.value = state.toast.value = undefined;
  });
  const answer = await engine.solve(query, outset, proxy(hear)).finally(() => isOver = true);
  await nextFrame();
  return answer;
}

/** A large plan takes a while to receive and as long to show, so the page may draw in between, unless it is hidden. */
function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    const patience = setTimeout(resolve, LONGEST_FRAME);
    requestAnimationFrame(() => {
      clearTimeout(patience);
      setTimeout(resolve);
    });
  });
}
