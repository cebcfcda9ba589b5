import type { VNode } from "preact";
import type { Preview, TermPicks } from "../../formats/table/options.ts";
import { ROLES } from "../../model/settings.ts";
import { count } from "../../model/wording.ts";
import { Button } from "../parts/button.tsx";
import { Messages } from "../parts/messages.tsx";
import { headersOf, pickFor } from "../question/picking.ts";
import { openAsMatrix } from "../state/inputs.ts";
import { scene } from "../state/state.ts";
import { ColumnMenus, FileOptions, MatrixMenus, type TableProps } from "./reading.tsx";
import { Remedies } from "./remedies.tsx";

/** Beyond this many columns, only those that have a role are shown. */
const MOST_COLUMNS = 40;
const LONGEST_CELL = 100;

/** The top of a file, what was made of it, and the means to change that. */
export function TablePanel(props: TableProps): VNode {
  const { table, opened: { preview, remarks }, source } = props;
  const isContest = table === "sites" && scene.value?.terms !== undefined;
  const { price, range, capacity } = headersOf(preview, source.choices.columns);
  return (
    <div class="sites">
      <Messages remarks={remarks} />
      <Remedies table={table} remarks={remarks} />
      {table === "sites" && preview.lacksPositions && remarks[0]?.isRefusal && (
        <div class="remedies">
          <p class="hint">Sites without positions will do, once you choose their matrix.</p>
          <Button class="mend" onPress={openAsMatrix}>This file is a matrix</Button>
        </div>
      )}
      <div class="reading">
        {table === "matrix" ? <MatrixMenus {...props} /> : preview.roles && <ColumnMenus {...props} />}
        {isContest
          ? <p class="hint">A contest file has its own hub count and costs. An entry in the form overrides them.</p>
          : <FileOptions {...props} />}
      </div>
      {preview.rows && <FirstRows {...preview} terms={{ price, range, capacity }} />}
    </div>
  );
}

function FirstRows({ labels = [], rows = [], roles = {}, terms }: Partial<Preview> & { terms: TermPicks }): VNode {
  const rolesOf = (column: number): string[] => [
    ...ROLES.filter((role) => roles[role] === column),
    ...Object.entries(terms).filter(([, header]) => header === pickFor({ labels }, column)).map(([role]) => role),
  ];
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
