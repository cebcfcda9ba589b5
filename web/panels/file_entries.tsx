/** The entries of the form that hold files, and the pinned hubs. */

import type { ComponentChildren, VNode } from "preact";
import { metres } from "../../formats/results/hubs.ts";
import { SETTINGS } from "../../model/settings.ts";
import { count } from "../../model/wording.ts";
import type { ListName } from "../engine/messages.ts";
import { Button, FileButton } from "../parts/button.tsx";
import { dropTarget } from "../parts/dropping.ts";
import { TextEntry } from "../parts/entry.tsx";
import { Icon } from "../parts/icon.tsx";
import { Messages } from "../parts/messages.tsx";
import { Switch } from "../parts/switch.tsx";
import { addBackdrops, removeBackdrop, underlays } from "../state/backdrops.ts";
import { unpinAll } from "../state/edits.ts";
import { addTerrain, ground, removeTerrain, setClosed, setFooting } from "../state/ground.ts";
import { openList, removeList, setStart, takeOwnSites } from "../state/inputs.ts";
import { openEarlierPlan } from "../state/opening.ts";
import { current, form, isBusy, loaded, scene, tab, work } from "../state/state.ts";
import { hubsOn, pinsIn } from "../state/work.ts";
import { asControl } from "../words.ts";
import { Remedies } from "./remedies.tsx";

const NOUNS = { existing: "hub", candidates: "place", matrix: "link" } as const;

export function ListEntry({ name }: { name: ListName }): VNode {
  const list = form.value[name];
  const { value: places, remarks = [] } = list?.opened ?? {};
  const facts = places ? count(places.links?.count ?? places.x.length, NOUNS[name]) : list?.opened && "Not read";
  const isRefused = remarks.some(({ isRefusal }) => isRefusal);
  const offersOwn = name === "candidates" && !list?.isOwn && !scene.value?.terms;
  return (
    <FileEntry name={name} onFiles={([file]) => openList(name, file)}>
      {list && (
        <Chosen
          name={list.isOwn ? "My own sites" : list.source.file.name}
          onRemove={() => removeList(name)}
        >
          {facts}
        </Chosen>
      )}
      {list?.standsInFor && <Messages remarks={[standInNotice(list.standsInFor.name)]} />}
      {isRefused && loaded.value && <Button class="mend" onPress={() => showTab(name)}>See why it was not read</Button>}
      {isRefused && !loaded.value && (
        <>
          <Messages remarks={remarks} />
          <Remedies table={name} remarks={remarks} />
        </>
      )}

      {offersOwn && <Button isOff={!scene.value} onPress={takeOwnSites}>On my own sites</Button>}
    </FileEntry>
  );
}

export function standInNotice(file: string): { text: string; isRefusal: false } {
  return {
    text: `Of the candidates, the plan holds only those that it uses. For all, choose ${file} again`,
    isRefusal: false,
  };
}

export function showTab(name: typeof tab.value): void {
  tab.value = name;
  setTimeout(() => document.getElementById(`${name}-tab`)?.focus());
}

export function TerrainEntry(): VNode {
  const { terrain = [], terrainCrs } = form.value;
  const { value, remarks = [] } = ground.value ?? {};
  const facts = value?.heights?.map(metres).join(" to ") ?? (ground.value ? "Not read" : scene.value && "Reading…");
  const asksForSystem = terrainCrs || remarks.some(({ text }) => text.includes(asControl("terrainCrs")));
  return (
    <FileEntry name="terrain" onFiles={addTerrain}>
      {terrain.map((file, index) => (
        <Chosen key={file.name} name={file.name} onRemove={() => removeTerrain(file)}>{index === 0 && facts}</Chosen>
      ))}
      {terrain.length > 0 && <Messages remarks={remarks} />}
      {asksForSystem && (
        <TextEntry
          label={SETTINGS.terrainCrs.label}
          value={terrainCrs ?? ""}
          placeholder="An EPSG code"
          onEnter={(text) => setFooting({ terrainCrs: text.trim() || undefined })}
        />
      )}
    </FileEntry>
  );
}

/** Only hubs that stand anywhere on the Earth keep to land. */
export function SeaSwitch(): VNode | null {
  const { allowSea, candidates, matrix } = form.value;
  if (!allowSea && (!scene.value?.frame.origin || (candidates ?? matrix))) return null;
  return (
    <Switch
      label={SETTINGS.allowSea.label}
      isOn={allowSea}
      onFlip={(isOn) => setFooting({ allowSea: isOn || undefined })}
    />
  );
}

export function BackdropEntry(): VNode {
  return (
    <FileEntry name="backdrop" onFiles={addBackdrops}>
      {underlays.value.map(({ file, read, isClosed }) => (
        <>
          <Chosen name={file.name} onRemove={() => removeBackdrop(file)}>
            {read?.value && count(read.value.ends.length, "shape")}
          </Chosen>
          {(isClosed || read?.value?.isArea.includes(1)) && (
            <Switch
              label={SETTINGS.avoid.label}
              isOn={isClosed}
              onFlip={(isOn) => setClosed(file, isOn)}
            />
          )}
          <Messages remarks={read?.remarks ?? []} />
        </>
      ))}
      {!form.value.terrain && <Messages remarks={ground.value?.remarks ?? []} />}
    </FileEntry>
  );
}

export function StartEntry(): VNode {
  const { start } = form.value;
  return (
    <FileEntry name="start" onFiles={([file]) => openEarlierPlan(file)}>
      {start && <Chosen name={start.name} onRemove={() => setStart(undefined)} />}
    </FileEntry>
  );
}

export function Pins(): VNode | null {
  const run = current.value;
  const pins = run ? pinsIn(run.outcome).length : 0;
  if (!run || pins === 0) return null;
  const { candidates } = form.value;
  const fate = scene.value && !hubsOn(run, work.value)
    ? "cannot stay on this map"
    : candidates && candidates.source.file !== run.form.candidates?.source.file
    ? "will stay if on a candidate"
    : "will stay";
  return (
    <p class="chosen pins">
      <Icon name="pin" />
      <span>{count(pins, "pinned hub")} {fate}</span>
      <Button class="quiet" isOff={isBusy.value} onPress={unpinAll}>
        Unpin
      </Button>
    </p>
  );
}

interface FileProps {
  readonly name: ListName | "terrain" | "start" | "backdrop";
  readonly onFiles: (files: File[]) => void;
  readonly children: ComponentChildren;
}

function FileEntry({ name, onFiles, children }: FileProps): VNode {
  const { label, hint } = SETTINGS[name];
  return (
    <div class="entry" {...dropTarget(onFiles)}>
      <span id={name} class="label">{label}</span>
      <FileButton labelledBy={name} describedBy={`${name}-hint`} onFiles={onFiles}>Choose…</FileButton>
      <p id={`${name}-hint`} class="hint">{hint}.</p>
      {children}
    </div>
  );
}

function Chosen(props: { name: string; onRemove: () => void; children?: ComponentChildren }): VNode {
  return (
    <p class="chosen">
      <b>{props.name}</b> <span>{props.children}</span>
      <Button class="quiet" label={`Remove ${props.name}`} onPress={props.onRemove}>
        <Icon name="cross" />
      </Button>
    </p>
  );
}
