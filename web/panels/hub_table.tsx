import { useComputed, useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { positions } from "../../formats/results/positions.ts";
import type { HubFigures } from "../../model/result.ts";
import { figure } from "../../model/wording.ts";
import { colours } from "../state/drawing.ts";
import { pointed, type Run, visited } from "../state/state.ts";

/** Rows that are added in one frame. A thousand at once would hold the page up. */
const ROWS_A_FRAME = 100;

interface Column {
  readonly title: string;
  readonly values: readonly number[];
  readonly texts: readonly string[];
}

/** The hubs' figures. Up and Down move between the rows, so that the table is one stop for Tab. */
export function HubTable({ run }: { run: Run }): VNode {
  const { hubs } = run.outcome.verdict;
  const columns = useMemo(() => columnsOf(run), [run]);
  const sorting = useSignal({ column: 0, way: 1 });
  const { column: sorted, way } = sorting.value;
  const { values } = columns[sorted];
  const order = [...hubs.keys()].sort((p, q) => way * (values[p] - values[q]) || p - q);
  const shownRows = useGrowing(hubs.length);
  const scroller = useRef<HTMLDivElement>(null);

  useSignalEffect(() => {
    const row = pointed.value?.on === "map" && scroller.current?.querySelector(`[data-row="${pointed.value.hub}"]`);
    if (row) scrollTo(row as HTMLElement, scroller.current!);
  });

  // Figures are first sorted from the largest down.
  const sortBy = (column: number): void =>
    void (sorting.value = { column, way: column === sorted ? -way : column === 0 ? 1 : -1 });

  return (
    <div ref={scroller} class="hub-table">
      <table>
        <thead>
          <tr>
            {columns.map(({ title }, column) => (
              <th key={title} scope="col" aria-sort={column !== sorted ? "none" : way > 0 ? "ascending" : "descending"}>
                <button
                  type="button"
                  onClick={() =>
                    sortBy(column)}
                >
                  {title}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody onKeyDown={moveFocus} onPointerLeave={() => pointed.value = undefined}>
          {order.slice(0, shownRows).map((hub, place) => (
            <Row key={hub} hub={hub} figures={hubs[hub]} columns={columns} isFirst={place === 0} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Row(props: { hub: number; figures: HubFigures; columns: readonly Column[]; isFirst: boolean }): VNode {
  const { hub, figures: { existing, name }, columns, isFirst } = props;
  const light = useComputed(() => pointed.value?.hub === hub ? "lit" : "");
  const point = (): void => void (pointed.value = { hub, on: "table" });
  return (
    <tr data-row={hub} class={light} onPointerEnter={point} onClick={() => visited.value = { hub }}>
      <th scope="row">
        <button type="button" tabIndex={isFirst ? 0 : -1} onFocus={point} onBlur={() => pointed.value = undefined}>
          <i class={existing ? "swatch square" : "swatch"} style={{ color: colours.value[hub] }} />
          <span class="unseen">Zoom to hub</span> {hub + 1}
          {existing && <span class="cell">{name ?? "existing"}</span>}
        </button>
      </th>
      {columns.slice(1).map(({ title, texts }) => <td key={title}>{texts[hub]}</td>)}
    </tr>
  );
}

function columnsOf({ loaded, outcome: { verdict: { hubs } } }: Run): Column[] {
  const { origin } = loaded.value!.frame;
  const { labels, cellsOf } = positions({ origin });
  function column(title: string, valueOf: (hub: HubFigures, index: number) => number, digits: number): Column {
    const values = hubs.map(valueOf);
    return { title, values, texts: aligned(values, digits) };
  }
  return [
    column("Hub", (_, index) => index + 1, 0),
    column("Sites", (hub) => hub.sensors, 0),
    column(origin ? "Radius, km" : "Radius", (hub) => hub.radius, 4),
    column("Load", (hub) => hub.load, 4),
    column("Cost", (hub) => hub.cost, 4),
    ...labels.map((label, axis) => column(label[0].toUpperCase() + label.slice(1), (hub) => cellsOf(hub)[axis], 7)),
  ];
}

/** A column's numbers with the same decimals, so that the largest has `digits` digits. */
function aligned(values: readonly number[], digits: number): string[] {
  const largest = Math.max(...values.map(Math.abs));
  if (largest >= 1e15 || largest < 1e-4) return values.map((value) => figure(value, 4));
  const decimals = values.every(Number.isInteger) ? 0 : Math.max(0, digits - 1 - Math.floor(Math.log10(largest)));
  return values.map(
    new Intl.NumberFormat("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals }).format,
  );
}

/** A count that grows to `total`, frame by frame. */
function useGrowing(total: number): number {
  const count = useSignal(ROWS_A_FRAME);
  useEffect(() => void (count.value < total && (count.value += ROWS_A_FRAME)));
  return count.value;
}

/** `scrollIntoView` would move the whole page too, and the map from under the pointer. */
function scrollTo(row: HTMLElement, scroller: HTMLElement): void {
  const { offsetTop, offsetHeight } = row;
  const belowHeader = offsetTop - 2 * offsetHeight;
  scroller.scrollTop = Math.min(
    belowHeader,
    Math.max(scroller.scrollTop, offsetTop + 2 * offsetHeight - scroller.clientHeight),
  );
}

function moveFocus(event: KeyboardEvent): void {
  const row = (event.target as HTMLElement).closest("tr");
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector("button")?.focus();
}
