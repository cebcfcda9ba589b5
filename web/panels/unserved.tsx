import type { VNode } from "preact";
import { nearestCells, unservedTitles } from "../../formats/results/unserved.ts";
import { figure, grouped } from "../../model/wording.ts";
import { hasLengths, scaleOf } from "../question/form.ts";
import { inspected, visited } from "../state/state.ts";
import type { Run } from "../state/work.ts";
import { siteName } from "../words.ts";
import { moveFocus } from "./hub_table.tsx";

/** The sites without a hub, those with the most demand first. */
export function UnservedTable({ run }: { run: Run }): VNode {
  const [scene, { unserved, unservedCount }] = [run.loaded.value!, run.outcome];
  return (
    <div class="list unserved-table">
      <table>
        <thead>
          <tr>
            {unservedTitles(scene).map((title) => <th key={title} scope="col">{title}</th>)}
          </tr>
        </thead>
        <tbody onKeyDown={moveFocus}>
          {unserved.map(({ site, name, reason }, place) => (
            <tr
              key={site}
              onClick={() => visited.value = { site: inspected.value = site }}
            >
              <th scope="row">
                <button type="button" tabIndex={place === 0 ? 0 : -1}>
                  <span class="unseen">Zoom to</span> <span class="cell">{name || siteName(scene, site)}</span>
                </button>
              </th>
              <td>{reason}</td>
              {!scene.countsSites && <td>{figure(scene.demand[site])}</td>}
              {nearestCells(scaleOf(run), unserved[place], hasLengths(run)).map((cell, at) => <td key={at}>{cell}</td>)}
            </tr>
          ))}
        </tbody>
      </table>
      {unservedCount > unserved.length && (
        <p class="empty">
          And {grouped(unservedCount - unserved.length)} more. In the CSV and XLSX files, all have the hub 0.
        </p>
      )}
    </div>
  );
}
