import type { VNode } from "preact";
import { count } from "../../model/wording.ts";
import { type Loaded, search, shown, tab } from "../state/state.ts";
import { HubTable } from "./hub_table.tsx";
import { SitesPanel } from "./preview.tsx";

const TABS = { sites: "Your file", hubs: "Hub table" } as const;

/** The tables under the map. */
export function Drawer({ loaded }: { loaded: Loaded }): VNode {
  const run = shown.value;
  const notices = loaded.remarks.filter(({ isRefusal }) => !isRefusal).length;

  function switchTab(event: KeyboardEvent): void {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    tab.value = tab.value === "sites" ? "hubs" : "sites";
    document.getElementById(`${tab.value}-tab`)?.focus();
  }

  return (
    <section class="drawer" aria-label="Tables">
      <div role="tablist" onKeyDown={switchTab}>
        {(["sites", "hubs"] as const).map((name) => (
          <button
            key={name}
            id={`${name}-tab`}
            type="button"
            role="tab"
            aria-selected={tab.value === name}
            aria-controls="tab-panel"
            tabIndex={tab.value === name ? 0 : -1}
            onClick={() => tab.value = name}
          >
            {TABS[name]}
            {name === "sites" && notices > 0 && <span class="badge">{count(notices, "notice")}</span>}
          </button>
        ))}
      </div>
      <div id="tab-panel" role="tabpanel" aria-labelledby={`${tab.value}-tab`}>
        {tab.value === "sites" ? <SitesPanel loaded={loaded} /> : run ? <HubTable key={run} run={run} /> : <NoHubs />}
      </div>
    </section>
  );
}

function NoHubs(): VNode {
  return <p class="empty">{search.value ? "The hubs are listed when the search ends." : "No plan yet."}</p>;
}
