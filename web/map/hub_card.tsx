/** The selected hub, with all that can be done to it. */

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { mapLinkOf } from "../../formats/results/answer.ts";
import { positions } from "../../formats/results/positions.ts";
import { isWithin, parseAngle } from "../../formats/table/values/angles.ts";
import { splitPosition } from "../../formats/table/values/positions.ts";
import { type LatLon, Projection } from "../../model/globe.ts";
import { parseDecimal } from "../../model/numeral.ts";
import type { Point } from "../../model/point.ts";
import { lengthFigure } from "../../model/units.ts";
import { capitalised, count, figure, quote } from "../../model/wording.ts";
import { Button } from "../parts/button.tsx";
import { Icon } from "../parts/icon.tsx";
import { Messages } from "../parts/messages.tsx";
import { atSea } from "../state/drawing.ts";
import { edit } from "../state/edits.ts";
import { isBusy, type Run, selected } from "../state/state.ts";

/** The decimals of a degree that are shown: a tenth of a metre. */
const DECIMALS = 6;
const PLANE_DIGITS = 10;
const LONGEST_NAME = 200;

export function HubCard({ run, index }: { run: Run; index: number }): VNode {
  const hub = run.outcome.hubs[index];
  const { origin } = run.loaded.value!.frame;
  const { labels, cellsOf } = positions({ origin });
  const texts = cellsOf(hub).map((value) =>
    origin ? value.toFixed(DECIMALS) : String(+value.toPrecision(PLANE_DIGITS))
  );
  const fault = useSignal<string | undefined>(undefined);

  function moveTo(axis: number, text: string): void {
    const typed = (origin && splitPosition(text)) ?? texts.with(axis, text.trim());
    const to = origin ? onEarth(origin, typed) : onPlane(typed);
    const wanted = origin ? `a ${labels[axis]} in degrees, such as ${texts[axis]}` : "a decimal number";
    fault.value = to ? undefined : `It is ${quote(text)}, but it must be ${wanted}`;
    if (to) edit({ kind: "move", hub: index, to });
  }

  function close(): void {
    selected.value = undefined;
    document.querySelector<HTMLElement>(".surface")?.focus({ preventScroll: true });
  }

  return (
    <section class="hub-card" aria-label={`Hub ${index + 1}`} onKeyDown={({ key }) => key === "Escape" && close()}>
      <div class="title">
        <h2 tabIndex={-1}>Hub {index + 1}{hub.existing && ", existing"}</h2>
        {origin && (
          <a href={mapLinkOf(origin, hub)} target="_blank" rel="noreferrer">
            OpenStreetMap<Icon name="away" />
          </a>
        )}
        <Button class="quiet" label="Close the hub" onPress={close}>
          <Icon name="cross" />
        </Button>
      </div>
      <p class="hint">
        {count(hub.sensors, "site")} · load {figure(hub.load)} · farthest {lengthFigure(run.loaded.value!, hub.radius)}
        {atSea.value.includes(index) && " · seems to be in the sea"}
      </p>
      <div class="menus">
        <Entry
          label="Name"
          value={hub.name ?? ""}
          onEnter={(label) => edit({ kind: "mark", hubs: [index], marks: { label: label.trim() } })}
        />
        {labels.map((label, axis) => (
          <Entry
            key={label}
            label={capitalised(label)}
            value={texts[axis]}
            isFixed={hub.existing}
            onEnter={(text) => moveTo(axis, text)}
          />
        ))}
      </div>
      {fault.value && <Messages remarks={[{ text: fault.value, isRefusal: true }]} />}
      {!hub.existing && (
        <>
          <div class="title">
            <label class="switch">
              <input
                type="checkbox"
                checked={hub.pinned ?? false}
                disabled={isBusy.value}
                onChange={({ currentTarget: { checked } }) =>
                  edit({ kind: "mark", hubs: [index], marks: { pinned: checked } })}
              />
              Pinned
            </label>
            <Button
              class="quiet"
              isOff={isBusy.value}
              onPress={() => {
                close();
                edit({ kind: "remove", hub: index });
              }}
            >
              Remove hub
            </Button>
          </div>
          <p class="hint keys">Drag it, or press Shift and an arrow key.</p>
        </>
      )}
    </section>
  );
}

function onEarth(origin: LatLon, typed: readonly string[]): Point | undefined {
  const [latitude, longitude] = (["latitude", "longitude"] as const).map((axis, at) => {
    const { degrees = NaN, axis: named = axis } = parseAngle(typed[at]) ?? { degrees: parseDecimal(typed[at]) };
    return named === axis && isWithin(axis, degrees) ? degrees : NaN;
  });
  return Number.isNaN(latitude + longitude) ? undefined : new Projection(origin).toPlane({ latitude, longitude });
}

function onPlane(typed: readonly string[]): Point | undefined {
  const [x, y] = typed.map((text) => parseDecimal(text.replace(",", ".")));
  return Number.isNaN(x + y) ? undefined : { x, y };
}

/** What is being typed stays while the plan changes, and gives way to the plan's own value once it is entered. */
function Entry(props: { label: string; value: string; isFixed?: boolean; onEnter: (text: string) => void }): VNode {
  const id = useId();
  const typed = useSignal<string | undefined>(undefined);
  function enter(): void {
    const text = typed.value;
    typed.value = undefined;
    if (text !== undefined && text !== props.value) props.onEnter(text);
  }
  return (
    <div class="menu">
      <label for={id}>{props.label}</label>
      <input
        id={id}
        value={typed.value ?? props.value}
        readOnly={props.isFixed || isBusy.value}
        maxLength={LONGEST_NAME}
        autoComplete="off"
        spellcheck={false}
        onInput={({ currentTarget }) => typed.value = currentTarget.value}
        onChange={enter}
      />
    </div>
  );
}
