import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { TABLES } from "../../model/settings.ts";
import { count, grouped } from "../../model/wording.ts";
import type { Remark } from "../engine/messages.ts";
import { HubCard } from "../map/hub_card.tsx";
import type { Loaded } from "../question/form.ts";
import { form, search, selected, shown, showsMap, type Tab, tab } from "../state/state.ts";
import { CurveChart } from "./curve.tsx";
import { HubTable } from "./hub_table.tsx";
import { TablePanel } from "./preview.tsx";
import { AddHub } from "./steps.tsx";
import { UnservedTable } from "./unserved.tsx";

const LIST_TITLES = { existing: "Existing", candidates: "Candidate places", matrix: "Matrix" } as const;

interface Sheet {
  readonly name: Tab;
  readonly title: string;
  readonly badge?: string;
  readonly content: VNode;
}

/** The tables under the map. Only those that have something to show have a tab. */
export function Drawer({ loaded }: { loaded: Loaded }): VNode {
  const sheets = sheetsOf(loaded);
  const fallback = tab.value === "unserved" || tab.value === "curve" ? "hubs" : "sites";
  const open = sheets.find(({ name }) => name === tab.value) ?? sheets.find(({ name }) => name === fallback)!;

  function switchTab({ key }: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!step) return;
    tab.value = sheets.at((sheets.indexOf(open) + step) % sheets.length)!.name;
    document.getElementById(`${tab.value}-tab`)?.focus();
  }

  return (
    <section class="drawer" aria-label="Tables">
      <div role="tablist" onKeyDown={switchTab}>
        {sheets.map(({ name, title, badge }) => (
          <button
            key={name}
            id={`${name}-tab`}
            type="button"
            role="tab"
            aria-selected={open.name === name}
            aria-controls="tab-panel"
            tabIndex={open.name === name ? 0 : -1}
            onClick={() => tab.value = name}
          >
            {title}
            {badge && <span class="badge">{badge}</span>}
          </button>
        ))}
      </div>
      <div id="tab-panel" role="tabpanel" aria-labelledby={`${open.name}-tab`}>{open.content}</div>
      {open.name === "hubs" && !showsMap.value && <HubTools />}
    </section>
  );
}

/** Without a map, hubs are changed below their table. */
function HubTools(): VNode | null {
  const [run, index] = [shown.value, selected.value ?? -1];
  if (run?.outcome.hubs[index]) return <HubCard key={index} run={run} index={index} />;
  return run
    ? (
      <div class="hub-tools">
        <AddHub />
      </div>
    )
    : null;
}

function sheetsOf(loaded: Loaded): Sheet[] {
  const run = shown.value;
  const curve = run?.curve;
  const sheets: (Sheet | false | undefined)[] = [
    {
      name: "sites",
      title: "Your file",
      badge: badgeOf(loaded.remarks),
      content: <TablePanel key="sites" table="sites" opened={loaded} source={loaded.source} />,
    },
    ...TABLES.map((name) => {
      const { opened = { remarks: [], preview: {} }, source } = form.value[name] ?? {};
      const content = source && <TablePanel key={name} table={name} opened={opened} source={source} />;
      return content && { name, title: LIST_TITLES[name], badge: badgeOf(opened.remarks), content };
    }),
    {
      name: "hubs",
      title: "Hub table",
      content: run
        ? (
          <Later key={run.query}>
            <HubTable run={run} />
          </Later>
        )
        : <NoHubs />,
    },
    run && run.outcome.unservedCount > 0 &&
    {
      name: "unserved",
      title: "Unserved",
      badge: grouped(run.outcome.unservedCount),
      content: <UnservedTable run={run} />,
    },
    run && curve && { name: "curve", title: "Curve", content: <CurveChart run={run} curve={curve} /> },
  ];
  return sheets.filter((sheet) => sheet !== undefined && sheet !== false);
}

function badgeOf(remarks: readonly Remark[]): string | undefined {
  if (remarks.length === 0) return undefined;
  return remarks[0].isRefusal ? "not read" : count(remarks.length, "notice");
}

/** Comes a frame after the rest, which halves the time for which a new plan holds the page up. */
function Later({ children }: { children: VNode }): VNode | null {
  const [isDue, setDue] = useState(false);
  useEffect(() => setDue(true), []);
  return isDue ? children : null;
}

function NoHubs(): VNode {
  return <p class="empty">{search.value ? "The hubs are listed when the search ends." : "No plan yet."}</p>;
}
