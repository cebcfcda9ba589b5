import type { ComponentChildren, VNode } from "preact";
import { COSTS, LIMITS } from "../../model/instance.ts";
import { HUB_COUNT } from "../../model/rules.ts";
import { settingOf, SETTINGS } from "../../model/settings.ts";
import { count } from "../../model/wording.ts";
import type { Field } from "../fields.ts";
import { Button, FileButton } from "../parts/button.tsx";
import { dropTarget } from "../parts/dropping.ts";
import { Icon } from "../parts/icon.tsx";
import { Messages } from "../parts/messages.tsx";
import { setExisting, setField, setStart } from "../state/inputs.ts";
import { solve } from "../state/runs.ts";
import { filled, form, isBusy, proving, reading, remarks, scene, search } from "../state/state.ts";
import { engine } from "../workers.ts";

export function TermsForm(): VNode {
  const isOff = !scene.value || isBusy.value || reading.value !== undefined;
  const { existing, start } = form.value;
  const standing = existing?.hubs.length ? count(existing.hubs.length, "hub") : undefined;

  function submit(event: Event): void {
    event.preventDefault();
    const [faulty] = Object.keys(filled.value.faults);
    if (faulty) return document.getElementById(faulty)?.focus();
    if (isOff) return;
    solve();
    // On a narrow screen the map is below the form.
    document.querySelector(".map")?.scrollIntoView({ block: "nearest" });
  }

  return (
    <form class="terms" aria-label="What to plan" noValidate onSubmit={submit}>
      <div class="fields">
        <Entry field="maxHubs">
          {filled.value.isFewest ? "As few as keep the limits. A number is a ceiling." : "The most that may be used."}
        </Entry>
        <NoLayout />
        {LIMITS.map((limit) => <Entry key={limit} field={limit} />)}
        <Costs />
        <FileEntry about="existing" file={existing?.file} facts={standing} onFile={setExisting} />
        <Entry field="timeLimit" />
        <FileEntry about="start" file={start} onFile={setStart} />
        <Messages remarks={remarks.value.filter(({ about }) => about === "search")} />
        <p class="hint footnote">An empty field takes the value that it shows in grey.</p>
      </div>
      <Actions isOff={isOff} />
    </form>
  );
}

function Actions({ isOff }: { isOff: boolean }): VNode {
  const fraction = (search.value ?? proving.value)?.fraction;
  return (
    <div class="actions">
      {fraction !== undefined && <progress aria-label="Progress" value={fraction} />}
      <button type="submit" class="button primary" aria-disabled={isOff}>Solve</button>
      <Button isOff={!isBusy.value} onPress={() => engine.stop()}>Stop</Button>
    </div>
  );
}

/** `children` stand in for the setting's own hint. */
function Entry({ field, children }: { field: Field; children?: ComponentChildren }): VNode {
  const { label, hint, unit } = settingOf(field);
  const lengths = scene.value?.frame.origin ? ", in km" : scene.value ? ", in the units of x and y" : "";
  return (
    <div class="entry">
      <label for={field}>{label}</label>
      <NumberInput field={field} unit={unit === "seconds" ? "s" : undefined} hint={`${field}-hint`} />
      <p id={`${field}-hint`} class="hint">{children ?? `${hint}${unit === "length" ? lengths : ""}.`}</p>
      <Fault field={field} />
    </div>
  );
}

function Costs(): VNode {
  return (
    <fieldset class="costs">
      <legend>Costs</legend>
      {COSTS.map((cost) => (
        <div key={cost}>
          <label for={cost}>{SETTINGS[cost].label}</label>
          <NumberInput field={cost} hint="costs-hint" />
        </div>
      ))}
      <p id="costs-hint" class="hint">
        {filled.value.isFewest
          ? "With a limit and no costs, the goal is the fewest hubs. Enter a cost to weigh prices instead."
          : "Each hub pays all three. Raise the second for shorter distances, and the third for more even loads."}
      </p>
      {COSTS.map((cost) => <Fault key={cost} field={cost} />)}
    </fieldset>
  );
}

function NumberInput({ field, unit, hint }: { field: Field; unit?: string; hint: string }): VNode {
  return (
    <span class="number">
      <input
        id={field}
        type="text"
        inputMode="decimal"
        autoComplete="off"
        value={form.value.fields[field] ?? ""}
        placeholder={filled.value.defaults[field]}
        aria-invalid={field in filled.value.faults}
        aria-describedby={`${hint} ${field}-fault`}
        onInput={({ currentTarget }) => setField(field, currentTarget.value)}
      />
      {unit && <span>{unit}</span>}
    </span>
  );
}

function Fault({ field }: { field: Field }): VNode {
  const text = filled.value.faults[field];
  return <div id={`${field}-fault`} class="fault">{text && <Messages remarks={[{ text, isRefusal: true }]} />}</div>;
}

/** Why the last search has no layout, and the way out if one is known. */
function NoLayout(): VNode | null {
  const refusal = remarks.value.find(({ about }) => about === "maxHubs");
  const enough = refusal?.enoughHubs ?? Infinity;
  if (!refusal) return null;
  return (
    <div class="no-layout">
      <Messages remarks={[refusal]} />
      {enough <= HUB_COUNT.most && (
        <Button onPress={() => setField("maxHubs", String(enough))}>Allow {count(enough, "hub")}</Button>
      )}
    </div>
  );
}

interface FileProps {
  readonly about: "existing" | "start";
  readonly file?: File;
  readonly facts?: string;
  readonly onFile: (file: File | undefined) => void;
}

function FileEntry({ about, file, facts, onFile }: FileProps): VNode {
  const { label, hint } = SETTINGS[about];
  return (
    <div class="entry" {...dropTarget(onFile)}>
      <span id={about} class="label">{label}</span>
      <FileButton labelledBy={about} describedBy={`${about}-hint`} onFile={onFile}>Choose…</FileButton>
      <p id={`${about}-hint`} class="hint">{hint}.</p>
      {file && (
        <p class="chosen">
          <b>{file.name}</b> <span>{facts}</span>
          <button
            type="button"
            class="button quiet"
            aria-label={`Remove ${file.name}`}
            onClick={() => onFile(undefined)}
          >
            <Icon name="cross" />
          </button>
        </p>
      )}
      <Messages remarks={remarks.value.filter((remark) => remark.about === about)} />
    </div>
  );
}
