/** All that bears on an answer, or on the lack of one, each with its remedy. */

import type { ComponentChildren, VNode } from "preact";
import { describeAtSea } from "../../formats/results/answer.ts";
import { FEWEST_HUBS } from "../../model/goals/fewest_hubs.ts";
import { GOALS } from "../../model/goals/goals.ts";
import { MOST_DEMAND } from "../../model/goals/most_demand.ts";
import { count } from "../../model/wording.ts";
import type { Remark } from "../engine/messages.ts";
import { Button } from "../parts/button.tsx";
import { Messages } from "../parts/messages.tsx";
import { type Form, LIST_NAMES, type Loaded } from "../question/form.ts";
import { atSea } from "../state/drawing.ts";
import { edit } from "../state/edits.ts";
import { pickGoal, setField, takeOwnSites } from "../state/inputs.ts";
import { filled, form, isBusy, loaded, type Run } from "../state/state.ts";
import { showTab, standInNotice } from "./file_entries.tsx";
import { submit } from "./form.tsx";
import { Remedies } from "./remedies.tsx";

const MOST_NAMED = 8;

export function Notices({ run }: { run: Run }): VNode {
  const { easing, unservedCount } = run.outcome;
  return (
    <>
      {unservedCount > 0 && (
        <Button class="unserved" onPress={() => showTab("unserved")}>
          <i aria-hidden="true">✕</i> List {count(unservedCount, "unserved site")}
        </Button>
      )}
      {easing && (
        <Advice text={`${easing.cause}. Its downloads record the question that it does answer.`}>
          <Remedy onPress={() => {}}>Solve again around the pinned hubs</Remedy>
        </Advice>
      )}
      <AtSea hubs={atSea.value} />
      <Messages remarks={run.remarks} />
      <OfTables sites={run.loaded} entries={run.form} />
    </>
  );
}

function OfTables({ sites, entries }: { sites: Loaded; entries: Form }): VNode {
  const standIn = entries.candidates?.standsInFor?.name;
  const lists = LIST_NAMES.flatMap((name) => entries[name]?.opened?.remarks ?? []);
  return (
    <>
      <Messages remarks={sites.remarks} />
      <Messages
        remarks={[...standIn ? [standInNotice(standIn)] : [], ...lists.filter(({ isRefusal }) => !isRefusal)]}
      />
    </>
  );
}

function AtSea({ hubs }: { hubs: readonly number[] }): VNode | null {
  if (hubs.length === 0) return null;
  const text = `${describeAtSea(hubs, MOST_NAMED)} Drag ${hubs.length === 1 ? "it" : "them"} ashore, or:`;
  return (
    <Advice text={text}>
      <Remedy onPress={takeOwnSites}>Solve again on my own sites</Remedy>
      <Button isOff={isBusy.value} onPress={() => edit({ kind: "toSites", hubs })}>Move to the nearest site</Button>
    </Advice>
  );
}

/** Why the last search has no plan, and the questions that would have one. */
export function NoPlan({ remarks }: { remarks: readonly Remark[] }): VNode {
  const { noLayout, noLayout: { enoughHubs, servable } = {} } = remarks[0];
  const { goal, given } = filled.value;
  const refused = LIST_NAMES.find((name) => form.value[name]?.opened?.remarks[0]?.isRefusal);
  function serveLess(): void {
    if (!GOALS[goal].takesShare) pickGoal(FEWEST_HUBS.name);
    setField("serve", String(servable));
  }
  function serveMost(): void {
    setField("serve", "");
    pickGoal(MOST_DEMAND.name);
  }
  return (
    <section class="no-plan">
      <h2>No plan</h2>
      <Messages remarks={remarks} />
      <Remedies table={refused ?? "sites"} remarks={remarks} onApplied={submit} />
      {enoughHubs !== undefined && (
        <Remedy onPress={() => setField("maxHubs", String(enoughHubs))}>Allow {count(enoughHubs, "hub")}</Remedy>
      )}
      {Number(servable) > 0 && <Remedy onPress={serveLess}>Leave them out, and serve {servable}%</Remedy>}
      {noLayout && (given.maxHubs !== undefined || GOALS[goal].weighsCosts) && (
        <Remedy onPress={serveMost}>Ask how much they can serve</Remedy>
      )}
      {loaded.value && <OfTables sites={loaded.value} entries={form.value} />}
    </section>
  );
}

function Advice({ text, children }: { text: string; children: ComponentChildren }): VNode {
  return (
    <div class="notice advice" role="note">
      <p>{text}</p>
      {children}
    </div>
  );
}

/** Changes the question, and solves. */
function Remedy({ onPress, children }: { onPress: () => unknown; children: ComponentChildren }): VNode {
  return <Button isOff={isBusy.value} onPress={() => Promise.resolve(onPress()).then(submit)}>{children}</Button>;
}
