/** All that bears on an answer, each with its remedy. */

import type { ComponentChildren, VNode } from "preact";
import { describeAtSea } from "../../formats/results/answer.ts";
import { TABLES } from "../../model/settings.ts";
import { count } from "../../model/wording.ts";
import { Button } from "../parts/button.tsx";
import { Messages } from "../parts/messages.tsx";
import type { Form, Loaded } from "../question/form.ts";
import { atSea } from "../state/drawing.ts";
import { edit } from "../state/edits.ts";
import { takeOwnSites } from "../state/inputs.ts";
import { isBusy, isOutdated } from "../state/state.ts";
import { pinsIn, type Run } from "../state/work.ts";
import { showTab, standInNotice } from "./file_entries.tsx";
import { submit } from "./form.tsx";

const MOST_NAMED = 8;

/** It takes no line of its own, so nothing moves while the user types. */
export function Outdated(): VNode | null {
  return isOutdated.value ? <span class="badge outdated" role="note">The form has changed</span> : null;
}

export function Easing({ run: { outcome } }: { run: Run }): VNode | null {
  if (!outcome.easing) return null;
  const text = `This plan does not answer the question: it ${outcome.easing.cause}.`;
  return (
    <Advice text={text}>
      <Remedy onPress={() => {}}>Solve again{pinsIn(outcome).length > 0 && " around the pinned hubs"}</Remedy>
    </Advice>
  );
}

export function Notices({ run }: { run: Run }): VNode {
  const { unservedCount } = run.outcome;
  return (
    <>
      {unservedCount > 0 && (
        <Button class="unserved" onPress={() => showTab("unserved")}>
          <i aria-hidden="true">✕</i> List {count(unservedCount, "unserved site")}
        </Button>
      )}
      <AtSea hubs={atSea.value} />
      <Messages remarks={run.remarks} />
      <OfTables sites={run.loaded} entries={run.form} />
    </>
  );
}

export function OfTables({ sites, entries }: { sites: Loaded; entries: Form }): VNode {
  const standIn = entries.candidates?.standsInFor?.name;
  const lists = TABLES.flatMap((name) => entries[name]?.opened?.remarks ?? []);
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

function Advice({ text, children }: { text: string; children: ComponentChildren }): VNode {
  return (
    <div class="notice advice" role="note">
      <p>{text}</p>
      {children}
    </div>
  );
}

/** Changes the question, and solves. */
export function Remedy({ onPress, children }: { onPress: () => unknown; children: ComponentChildren }): VNode {
  return (
    <Button isOff={isBusy.value} onPress={() => Promise.resolve(onPress()).then(() => submit())}>{children}</Button>
  );
}
