import type { VNode } from "preact";
import type { Preview } from "../../formats/table/options.ts";
import { ROLES } from "../../model/settings.ts";
import { count } from "../../model/wording.ts";
import { Messages } from "../parts/messages.tsx";
import type { Loaded } from "../state/state.ts";
import { ColumnMenus, FileOptions } from "./reading.tsx";

/** Beyond this many columns, only those that have a role are shown. */
const MOST_COLUMNS = 40;
const LONGEST_CELL = 100;

/** The top of the file, what was made of it, and the means to change that. */
export function SitesPanel({ loaded }: { loaded: Loaded }): VNode {
  const { preview, remarks, value: scene } = loaded;
  return (
    <div class="sites">
      <Messages remarks={remarks} />
      <div class="reading">
        {preview.roles && <ColumnMenus loaded={loaded} />}
        {!scene?.terms && <FileOptions loaded={loaded} />}
        {scene?.terms && (
          <p class="hint">A contest file has its own hub count and costs. An entry in the form overrides them.</p>
        )}
      </div>
      {preview.rows && <FirstRows {...preview} />}
    </div>
  );
}

function FirstRows({ labels = [], rows = [], roles = {} }: Partial<Preview>): VNode {
  const rolesOf = (column: number): string[] => ROLES.filter((role) => roles[role] === column);
  const columns = [...labels.keys()].filter((column) => column < MOST_COLUMNS || rolesOf(column).length > 0);
  const classOf = (column: number): string => rolesOf(column).length > 0 ? "taken" : "";
  return (
    <div class="first-rows" role="region" aria-label="First rows" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">Row</th>
            {columns.map((column) => (
              <th key={column} scope="col" class={classOf(column)}>
                <span class="cell">{labels[column].slice(0, LONGEST_CELL) || "(no header)"}</span>
                {rolesOf(column).map((role) => <span key={role} class="role">{role}</span>)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ cells, number }) => (
            <tr key={number}>
              <th scope="row">{number}</th>
              {columns.map((column) => (
                <td key={column} class={classOf(column)}>
                  <span class="cell">{String(cells[column] ?? "").slice(0, LONGEST_CELL)}</span>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {columns.length < labels.length && <p class="hint">And {count(labels.length - columns.length, "more column")}.
      </p>}
    </div>
  );
}
