import { goBackTo } from "../../../web/state/runs.ts";
import { filled, runs, shown, toast, work } from "../../../web/state/state.ts";
import { storyOf } from "../../../web/state/work.ts";
import { openWork } from "../../../web/work/opening.ts";
import { saveWork } from "../../../web/work/saving.ts";
import { assert } from "../../assert.ts";
import { assertTrue, viewOf } from "./checks.ts";
import { freshPage } from "./page.ts";

Deno.test({
  name: "work of version 1 opens whole: a curve whose pin has moved on, and a proof for an eased question",
  ignore: Deno.permissions.querySync({ name: "read" }).state !== "granted",
  async fn() {
    using _ = freshPage();
    // Release 1.2.0 saved it after: Range "5.000", Solve, hub 2 moved, the curve, hub 2 moved again, Prove, Range 10, Solve.
    await openWork(
      new File([Deno.readFileSync(new URL("../../../fixtures/moved-work-v1.relay", import.meta.url))], "old"),
    );
    assert.equal(toast.value, undefined);
    assert.deepEqual(runs.value.map((run) => storyOf(run).replace(/[\d.]+ s/, "a time")), [
      "Proved optimal in a time",
      "Run 1, changed by hand",
      "Found in a time, around 1 pinned hub",
      "From the curve of run 1",
    ]);
    assert.deepEqual(runs.value.map(({ curve }) => curve?.pins), [undefined, undefined, undefined, 1]);
    assert.equal(runs.value[1].outcome.proved?.bound, "Every plan needs at least 5 hubs.");
    assert.equal(shown.value?.number, 3);
    for (const run of runs.value) await assertTrue(run);
    await goBackTo(1);
    assert.deepEqual([filled.value.faults, filled.value.given.maxRadius], [{}, "5"]);

    const view = await viewOf(work.value);
    await openWork((await saveWork())!);
    assert.deepEqual(await viewOf(work.value), view);
  },
});
