/** The selected hub, with all that can be done to it. */

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { mapLinkOf } from "../../formats/results/answer.ts";
import { metres } from "../../formats/results/hubs.ts";
import { positions } from "../../formats/results/positions.ts";
import { isCounted } from "../../model/result.ts";
import { lengthFigure } from "../../model/units.ts";
import { capitalised, count, figure, quote } from "../../model/wording.ts";
import { Button } from "../parts/button.tsx";
import { TextEntry } from "../parts/entry.tsx";
import { Icon } from "../parts/icon.tsx";
import { Messages } from "../parts/messages.tsx";
import { hasLengths, hasMap, scaleOf } from "../question/form.ts";
import { readPlace } from "../question/place.ts";
import { atSea } from "../state/drawing.ts";
import { edit } from "../state/edits.ts";
import { isBusy, selected } from "../state/state.ts";
import type { Run } from "../state/work.ts";

/** The decimals of a degree that are shown: a tenth of a metre. */
const DECIMALS = 6;
const PLANE_DIGITS = 10;

export function HubCard({ run, index }: { run: Run; index: number }): VNode {
  const hub = run.outcome.hubs[index];
  const origin = hasMap(run) ? run.loaded.value!.frame.origin : undefined;
  const { labels, cellsOf } = positions({ origin });
  const texts = cellsOf(hub).map((value) =>
    origin ? value.toFixed(DECIMALS) : String(+value.toPrecision(PLANE_DIGITS))
  );
  const fault = useSignal<string | undefined>(undefined);

  async function moveTo(axis: number, text: string): Promise<void> {
    const to = readPlace(texts, axis, text, origin);
    const wanted = origin
      ? `a ${labels[axis]} in degrees, such as ${texts[axis]}`
      : "a decimal number, without marks between its thousands";
    fault.value = to ? undefined : `It is ${quote(text)}, but it must be ${wanted}`;
    if (to) await edit({ kind: "move", hub: index, to });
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
        {count(hub.sensors, "site")} · load {figure(hub.load)}
        {hasLengths(run) && ` · farthest ${lengthFigure(scaleOf(run), hub.radius)}`}
        {hub.ground !== undefined && ` · ground at ${metres(hub.ground)}`}
        {atSea.value.includes(index) && " · seems to be in the sea"}
        {!isCounted(hub) && " · counts only if it is pinned"}
      </p>
      <div class="menus">
        <TextEntry
          label="Name"
          isFixed={isBusy.value}
          value={hub.name ?? ""}
          onEnter={(label) => edit({ kind: "mark", hubs: [index], marks: { label: label.trim() } })}
        />
        {hasMap(run) && labels.map((label, axis) => (
          <TextEntry
            key={label}
            label={capitalised(label)}
            value={texts[axis]}
            isFixed={hub.existing || isBusy.value}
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
          {hasMap(run) && <p class="hint keys">Drag it, or press Shift and an arrow key.</p>}
        </>
      )}
    </section>
  );
}
