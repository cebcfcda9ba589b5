/** Why the last search has no plan, and the questions that would have one. */

import type { VNode } from "preact";
import { FEWEST_HUBS } from "../../model/goals/fewest_hubs.ts";
import { GOALS } from "../../model/goals/goals.ts";
import { MOST_DEMAND } from "../../model/goals/most_demand.ts";
import { TABLES } from "../../model/settings.ts";
import { count } from "../../model/wording.ts";
import type { Remark } from "../engine/messages.ts";
import { Button } from "../parts/button.tsx";
import { Messages } from "../parts/messages.tsx";
import { unpinAll } from "../state/edits.ts";
import { setFields } from "../state/inputs.ts";
import { filled, form, isBusy, isOutdated, loaded, scene, showsMap } from "../state/state.ts";
import { submit } from "./form.tsx";
import { OfTables, Outdated, Remedy } from "./notices.tsx";
import { Remedies } from "./remedies.tsx";

export function NoPlan({ remarks }: { remarks: readonly Remark[] }): VNode {
  const refused = TABLES.find((name) => form.value[name]?.opened?.remarks[0]?.isRefusal);
  const { noLayout, pins } = remarks[0];
  return (
    <section class="no-plan">
      <div class="title">
        <h2>No plan</h2>
        <Outdated />
      </div>
      <Messages remarks={remarks} />
      {noLayout?.sites && showsMap.value && (
        <p class="hint">
          The map has a cross for each site that cannot be served.
        </p>
      )}
      <Remedies table={refused ?? "sites"} remarks={remarks} onApplied={submit} />
      {pins?.mayMove && (
        <Button isOff={isBusy.value} onPress={() => submit(true)}>
          Move to the nearest candidate
        </Button>
      )}
      {pins && <Remedy onPress={unpinAll}>Unpin, and solve</Remedy>}
      {noLayout && !isOutdated.value && <OtherQuestions {...noLayout} />}
      {loaded.value && <OfTables sites={loaded.value} entries={form.value} />}
    </section>
  );
}

function OtherQuestions({ enoughHubs, servable = 0 }: NonNullable<Remark["noLayout"]>): VNode {
  const { goal, given } = filled.value;
  const serveLess = (): void =>
    setFields({ serve: String(servable) }, GOALS[goal].takesShare ? undefined : FEWEST_HUBS.name);
  return (
    <>
      {enoughHubs !== undefined && (
        <Remedy onPress={() => setFields({ maxHubs: String(enoughHubs) })}>Allow {count(enoughHubs, "hub")}</Remedy>
      )}
      {servable > 0 && <Remedy onPress={serveLess}>Leave them out, and serve {servable}%</Remedy>}
      {servable > 0 && scene.value?.demand.includes(0) && (
        <p class="hint">A share of the demand may also leave out the sites that have none.</p>
      )}
      {(given.maxHubs !== undefined || GOALS[goal].weighsCosts) && (
        <Remedy onPress={() => setFields({ serve: "" }, MOST_DEMAND.name)}>Ask how much they can serve</Remedy>
      )}
    </>
  );
}
