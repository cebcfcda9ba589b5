import * as fc from "fast-check";
import { describeQuestion } from "../../../formats/results/question.ts";
import { endSeries, redo, undo } from "../../../web/state/history.ts";
import { isOutdated, shown, toast, work } from "../../../web/state/state.ts";
import type { Run } from "../../../web/state/work.ts";
import { openWork } from "../../../web/work/opening.ts";
import { isUnsaved, saveWork } from "../../../web/work/saving.ts";
import { assert } from "../../assert.ts";
import { forAll } from "../../helpers.ts";
import { ACTIONS, forgetDownload } from "./actions.ts";
import { assertTrue, instanceFor, viewOf } from "./checks.ts";
import { freshPage } from "./page.ts";

const OFTEN = ["solve", "solve", "solve", "move", "move", "prove", "curve", "point", "back", "drop", "keep"];
const PARTICULAR = fc.nat(999);
const STEP = fc.tuple(fc.constantFrom(...Object.keys(ACTIONS), ...OFTEN), PARTICULAR, PARTICULAR);
/** Each begins with a plan to work on. */
const SEQUENCES = fc.tuple(
  fc.constantFrom(0, 0, 0, 0, 2, 3, 5),
  fc.constantFrom("ask", "ask", "list", "ownSites", "matrix", "matrix"),
  PARTICULAR,
  fc.array(STEP, { minLength: 8, maxLength: 14 }),
).map(([sites, lists, which, steps]): (typeof steps)[number][] => [
  ["open", sites, 1],
  [lists, which, 0],
  ["ask", which, 0],
  ["solve", 0, 0],
  ...steps,
]);

Deno.test("after any action, the page is true, can undo it, and opens what it saves", () =>
  forAll(SEQUENCES, 60, async (sequence) => {
    using _ = freshPage();
    forgetDownload();
    const checked = new WeakSet<Run>();
    for (const [action, which, other] of sequence) {
      const before = work.value;
      endSeries();
      await ACTIONS[action](which, other);
      const [after, said] = [work.value, toast.value];
      if (after === before) continue;

      for (const run of after.runs.filter((run) => !checked.has(run))) await assertTrue(run), checked.add(run);
      assert.ok(before.runs.every(({ number }) => after.runs.some((run) => run.number === number)));
      if (shown.value && !isOutdated.value) {
        assert.equal(shown.value.outcome.question, describeQuestion(await instanceFor(after.loaded!, after.form)));
      }

      await undo();
      assert.equal(work.value, before);
      await redo();
      assert.equal(work.value, after);

      await openWork((await saveWork())!);
      assert.deepEqual([toast.value, isUnsaved.value, work.value === after], [undefined, false, false]);
      assert.deepEqual(await viewOf(work.value), await viewOf(after));
      // Half of the sequences go on with what was opened.
      if (other % 2) await undo();
      toast.value = said;
    }
  }));
