import { useComputed, useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { mapLinkOf } from "../../formats/results/answer.ts";
import { metres, soleDemandFor } from "../../formats/results/hubs.ts";
import { positions } from "../../formats/results/positions.ts";
import type { LatLon } from "../../model/globe.ts";
import { type HubFigures, isCounted } from "../../model/result.ts";
import { withUnit } from "../../model/units.ts";
import { capitalised, figure, grouped } from "../../model/wording.ts";
import type { Marks } from "../../planner/drafts/draft.ts";
import { Icon } from "../parts/icon.tsx";
import { asksForCost, hasLengths, hasMap, scaleOf } from "../question/form.ts";
import { atSea } from "../state/drawing.ts";
import { pointed, selected, visited } from "../state/state.ts";
import { themed } from "../state/theme.ts";
import type { Run } from "../state/work.ts";

/** The rows that exist at one time, around those in view. A thousand would hold the page up. */
const WINDOW = 45;
/** The window moves in steps of this many rows, and begins at least as many above the view. */
const WINDOW_STEP = 10;

/** About a metre. */
const DEGREE_DECIMALS = 5;

interface Column {
  readonly title: string;
  readonly meaning?: string;
  /** A narrow screen leaves these to the hub's card. */
  readonly isPlace?: boolean;
  readonly valueOf: (hub: number) => number;
  readonly write: (value: number) => string;
}

/** The hubs' figures. Up and Down move between the rows, so that the table is one stop for Tab. */
export function HubTable({ run }: { run: Run }): VNode {
  const { hubs, colours } = run.outcome;
  const origin = hasMap(run) ? run.loaded.value!.frame.origin : undefined;
  const columns = useMemo(() => columnsOf(run), [run.outcome]);
  const sorting = useSignal({ column: 0, way: 1 });
  const { column: sorted, way } = sorting.value;
  const order = useMemo(() => {
    const values = new Float64Array(hubs.length).map((_, hub) => columns[sorted].valueOf(hub));
    return [...hubs.keys()].sort((p, q) => way * (values[p] - values[q]) || p - q);
  }, [columns, sorted, way]);
  const first = useSignal(0);
  const scroller = useRef<HTMLDivElement>(null);
  const stop = first.value === 0 ? 0 : WINDOW_STEP;
  const rowsBelow = hubs.length - first.value - WINDOW;

  useSignalEffect(() => {
    if (pointed.value?.on === "map") scrollTo(order.indexOf(pointed.value.hub), scroller.current!);
  });

  function moveWindow(): void {
    const step = Math.floor(scroller.current!.scrollTop / rowHeightIn(scroller.current!) / WINDOW_STEP) - 1;
    first.value = Math.max(0, Math.min(hubs.length - WINDOW, step * WINDOW_STEP));
  }

  // Figures are first sorted from the largest down.
  const sortBy = (column: number): void =>
    void (sorting.value = { column, way: column === sorted ? -way : column === 0 ? 1 : -1 });

  return (
    <div ref={scroller} class="list hub-table" onScroll={moveWindow}>
      <table>
        <thead>
          <tr>
            {columns.map(({ title, meaning, isPlace }, column) => (
              <th
                key={title}
                class={isPlace ? "place" : undefined}
                scope="col"
                aria-sort={column !== sorted ? "none" : way > 0 ? "ascending" : "descending"}
              >
                <button
                  type="button"
                  title={meaning}
                  onClick={() => sortBy(column)}
                >
                  {title}
                </button>
              </th>
            ))}
            {origin && <th scope="col" class="place">Map</th>}
          </tr>
        </thead>
        <tbody onKeyDown={moveFocus} onPointerLeave={() => pointed.value = undefined}>
          {first.value > 0 && <tr aria-hidden="true" style={{ height: `calc(${first.value} * var(--row))` }} />}
          {order.slice(first.value, first.value + WINDOW).map((hub, place) => (
            <Row
              key={hub}
              hub={hub}
              figures={hubs[hub]}
              colour={colours[hub]}
              origin={origin}
              columns={columns}
              isStop={place === stop}
            />
          ))}
          {rowsBelow > 0 && <tr aria-hidden="true" style={{ height: `calc(${rowsBelow} * var(--row))` }} />}
        </tbody>
      </table>
    </div>
  );
}

interface RowProps {
  readonly hub: number;
  readonly figures: HubFigures & Marks;
  readonly colour: string;
  readonly origin?: LatLon;
  readonly columns: readonly Column[];
  readonly isStop: boolean;
}

function Row({ hub, figures, colour, origin, columns, isStop }: RowProps): VNode {
  const { existing, backup, name, pinned } = figures;
  const light = useComputed(() => pointed.value?.hub === hub ? "lit" : selected.value === hub ? "selected" : "");
  const point = (): void => void (pointed.value = { hub, on: "table" });
  function open({ detail: clicks, target }: MouseEvent): void {
    if ((target as Element).closest("a")) return;
    visited.value = { hub };
    selected.value = hub;
    // The keyboard goes on in the hub's card.
    if (clicks === 0) setTimeout(() => document.querySelector<HTMLElement>(".hub-card h2")?.focus());
  }
  return (
    <tr class={light} onPointerEnter={point} onClick={open}>
      <th scope="row">
        <button type="button" tabIndex={isStop ? 0 : -1} onFocus={point} onBlur={() => pointed.value = undefined}>
          <i class={existing ? "swatch square" : "swatch"} style={{ color: themed(colour) }} />
          <span class="unseen">Zoom to hub</span> {hub + 1}
          {(existing || name) && <span class="cell">{name ?? "existing"}</span>}
          {pinned && <span class="role">pinned</span>}
          {backup && <span class="role">backup</span>}
          {!isCounted(figures) && <span class="badge">idle, not counted</span>}
          {atSea.value.includes(hub) && <span class="badge">in the sea?</span>}
        </button>
      </th>
      {columns.slice(1).map(({ title, valueOf, write, isPlace }) => (
        <td key={title} class={isPlace ? "place" : undefined}>{write(valueOf(hub))}</td>
      ))}
      {origin && (
        <td class="place">
          <a
            href={mapLinkOf(origin, figures)}
            target="_blank"
            rel="noreferrer"
            tabIndex={-1}
            aria-label={`Hub ${hub + 1} in OpenStreetMap`}
            title="Open in OpenStreetMap"
          >
            <Icon name="away" />
          </a>
        </td>
      )}
    </tr>
  );
}

function columnsOf(run: Run): Column[] {
  const { loaded, query, outcome: { hubs } } = run;
  const { origin } = loaded.value!.frame;
  const { labels, cellsOf } = positions({ origin });
  function column(
    title: string,
    key: "x" | "y" | "sensors" | "radius" | "load" | "soleDemand" | "cost",
    digits: number,
  ): Column {
    return { title, valueOf: (hub) => hubs[hub][key], write: aligned(hubs.map((hub) => hub[key]), digits) };
  }
  // Places on the Earth take a while to work out, so only those in view are.
  const places = labels.map((label, axis): Column => {
    const title = capitalised(label);
    return origin
      ? { title, valueOf: (hub) => cellsOf(hubs[hub])[axis], write: (degrees) => degrees.toFixed(DEGREE_DECIMALS) }
      : column(title, axis === 0 ? "x" : "y", 7);
  });
  const sole = soleDemandFor(loaded.value!);
  return [
    { title: "Hub", valueOf: (hub) => hub + 1, write: grouped },
    column("Sites", "sensors", 0),
    ...hasLengths(run) ? [column(withUnit(scaleOf(run), "Radius", ", "), "radius", 4)] : [],
    ...loaded.value!.countsSites ? [] : [column("Load", "load", 4)],
    { ...column(sole.title, "soleDemand", 4), meaning: sole.meaning },
    ...asksForCost(query) ? [column("Cost", "cost", 4)] : [],
    ...query.terrain
      ? [{ title: "Ground", isPlace: true, valueOf: (hub: number) => hubs[hub].ground!, write: metres }]
      : [],
    ...hasMap(run) ? places.map((place) => ({ ...place, isPlace: true })) : [],
  ];
}

/** Writes a column's numbers with the same decimals, so that the largest has `digits` digits. */
function aligned(values: readonly number[], digits: number): Column["write"] {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (largest >= 1e15 || largest < 1e-4) return (value) => figure(value, 4);
  const decimals = values.every(Number.isInteger) ? 0 : Math.max(0, digits - 1 - Math.floor(Math.log10(largest)));
  // The first use of `Intl` would hold the page up.
  return (value) => value.toFixed(decimals).replace(/\d+/, (whole) => grouped(Number(whole)));
}

/** `scrollIntoView` would move the whole page too, and the map from under the pointer. */
function scrollTo(place: number, scroller: HTMLElement): void {
  const row = rowHeightIn(scroller);
  // The header takes a row or two of the view.
  const least = (place + 3) * row - scroller.clientHeight;
  scroller.scrollTop = Math.min(place * row, Math.max(scroller.scrollTop, least));
}

/** In pixels. On a narrow screen a row has two lines. */
function rowHeightIn(scroller: HTMLElement): number {
  return parseFloat(getComputedStyle(scroller).getPropertyValue("--row"));
}

export function moveFocus(event: KeyboardEvent): void {
  const row = (event.target as HTMLElement).closest("tr");
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector("button")?.focus();
}
