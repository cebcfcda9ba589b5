import { useComputed, useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { positions } from "../../formats/results/positions.ts";
import type { HubFigures } from "../../model/result.ts";
import { figure, grouped } from "../../model/wording.ts";
import { colours } from "../state/drawing.ts";
import { pointed, type Run, visited } from "../state/state.ts";

/** The rows that exist at one time, around those in view. A thousand would hold the page up. */
const WINDOW = 45;
/** The window moves in steps of this many rows, and begins at least as many above the view. */
const WINDOW_STEP = 10;
/** A row's height, in pixels. */
const ROW_HEIGHT = 28;

interface Column {
  readonly title: string;
  readonly values: readonly number[];
  readonly write: (value: number) => string;
}

/** The hubs' figures. Up and Down move between the rows, so that the table is one stop for Tab. */
export function HubTable({ run }: { run: Run }): VNode {
  const { hubs } = run.outcome.verdict;
  const columns = useMemo(() => columnsOf(run), [run]);
  const sorting = useSignal({ column: 0, way: 1 });
  const { column: sorted, way } = sorting.value;
  const { values } = columns[sorted];
  const order = [...hubs.keys()].sort((p, q) => way * (values[p] - values[q]) || p - q);
  const first = useSignal(0);
  const scroller = useRef<HTMLDivElement>(null);
  const stop = first.value === 0 ? 0 : WINDOW_STEP;
  const rowsBelow = hubs.length - first.value - WINDOW;

  useSignalEffect(() => {
    if (pointed.value?.on === "map") scrollTo(order.indexOf(pointed.value.hub), scroller.current!);
  });

  function moveWindow(): void {
    const step = Math.floor(scroller.current!.scrollTop / ROW_HEIGHT / WINDOW_STEP) - 1;
    first.value = Math.max(0, Math.min(hubs.length - WINDOW, step * WINDOW_STEP));
  }

  // Figures are first sorted from the largest down.
  const sortBy = (column: number): void =>
    void (sorting.value = { column, way: column === sorted ? -way : column === 0 ? 1 : -1 });

  return (
    <div ref={scroller} class="hub-table" onScroll={moveWindow}>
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
          {first.value > 0 && <tr aria-hidden="true" style={{ height: `${first.value * ROW_HEIGHT}px` }} />}
          {order.slice(first.value, first.value + WINDOW).map((hub, place) => (
            <Row key={hub} hub={hub} figures={hubs[hub]} columns={columns} isStop={place === stop} />
          ))}
          {rowsBelow > 0 && <tr aria-hidden="true" style={{ height: `${rowsBelow * ROW_HEIGHT}px` }} />}
        </tbody>
      </table>
    </div>
  );
}

function Row(props: { hub: number; figures: HubFigures; columns: readonly Column[]; isStop: boolean }): VNode {
  const { hub, figures: { existing, name }, columns, isStop } = props;
  const light = useComputed(() => pointed.value?.hub === hub ? "lit" : "");
  const point = (): void => void (pointed.value = { hub, on: "table" });
  return (
    <tr
      style={{ height: `${ROW_HEIGHT}px` }}
      class={light}
      onPointerEnter={point}
      onClick={() => visited.value = { hub }}
    >
      <th scope="row">
        <button type="button" tabIndex={isStop ? 0 : -1} onFocus={point} onBlur={() => pointed.value = undefined}>
          <i class={existing ? "swatch square" : "swatch"} style={{ color: colours.value[hub] }} />
          <span class="unseen">Zoom to hub</span> {hub + 1}
          {existing && <span class="cell">{name ?? "existing"}</span>}
        </button>
      </th>
      {columns.slice(1).map(({ title, values, write }) => <td key={title}>{write(values[hub])}</td>)}
    </tr>
  );
}

function columnsOf({ loaded, outcome: { verdict: { hubs } } }: Run): Column[] {
  const { origin } = loaded.value!.frame;
  const { labels, cellsOf } = positions({ origin });
  function column(title: string, valueOf: (hub: HubFigures, index: number) => number, digits: number): Column {
    const values = hubs.map(valueOf);
    return { title, values, write: aligned(values, digits) };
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

/** Writes a column's numbers with the same decimals, so that the largest has `digits` digits. */
function aligned(values: readonly number[], digits: number): Column["write"] {
  const largest = Math.max(...values.map(Math.abs));
  if (largest >= 1e15 || largest < 1e-4) return (value) => figure(value, 4);
  const decimals = values.every(Number.isInteger) ? 0 : Math.max(0, digits - 1 - Math.floor(Math.log10(largest)));
  // The first use of `Intl` would hold the page up.
  return (value) => value.toFixed(decimals).replace(/\d+/, (whole) => grouped(Number(whole)));
}

/** `scrollIntoView` would move the whole page too, and the map from under the pointer. */
function scrollTo(place: number, scroller: HTMLElement): void {
  // The header takes a row or two of the view.
  const least = (place + 3) * ROW_HEIGHT - scroller.clientHeight;
  scroller.scrollTop = Math.min(place * ROW_HEIGHT, Math.max(scroller.scrollTop, least));
}

function moveFocus(event: KeyboardEvent): void {
  const row = (event.target as HTMLElement).closest("tr");
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector("button")?.focus();
}
