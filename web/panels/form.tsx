import type { ComponentChildren, VNode } from "preact";
import { inUnit } from "../../model/given.ts";
import { GOALS } from "../../model/goals/goals.ts";
import { COSTS } from "../../model/instance.ts";
import { RADIO, settingOf, SETTINGS } from "../../model/settings.ts";
import { unitOf } from "../../model/units.ts";
import { count, figure, grouped } from "../../model/wording.ts";
import { Button } from "../parts/button.tsx";
import { Messages } from "../parts/messages.tsx";
import { type Field, scaleFor } from "../question/fields.ts";
import { contextOf } from "../question/form.ts";
import { endSeries } from "../state/history.ts";
import { pickGoal, type } from "../state/inputs.ts";
import { solve } from "../state/solving.ts";
import { filled, form, isBusy, reading, scene, search, study } from "../state/state.ts";
import { inTurn, stop } from "../state/turns.ts";
import { BackdropEntry, ListEntry, Pins, SeaSwitch, StartEntry, TerrainEntry } from "./file_entries.tsx";

/** Solves, unless an entry needs mending first. */
export function submit(movesPins = false): void {
  solve(movesPins);
  inTurn(() => {
    const [faulty] = Object.keys({ ...filled.value.faults, ...filled.value.lacks });
    if (faulty) document.getElementById(faulty)?.focus();
    // On a narrow screen the map is below the form.
    else document.querySelector(".map")?.scrollIntoView({ block: "nearest" });
  });
}

export function TermsForm(): VNode {
  function onSubmit(event: Event): void {
    event.preventDefault();
    submit();
  }
  return (
    <form class="terms" aria-label="What to plan" noValidate onSubmit={onSubmit}>
      <div class="fields">
        <div class="group">
          <Entry field="maxHubs">{hubsHint()}</Entry>
          <Entry field="maxRadius">{rangeHint()}</Entry>
          <Questions />
          <Pins />
        </div>
        <div class="group">
          <TerrainEntry />
          {RADIO.map((field) => <Entry key={field} field={field} unit={settingOf(field).suffix} />)}
        </div>
        <div class="group">
          <ListEntry name="existing" />
          <ListEntry name="candidates" />
          <ListEntry name="matrix" />
        </div>
        <div class="group">
          <Entry field="serve" unit="%" />
          <Entry field="maxLoad" />
          <Entry field="redundancy" />
          <Costs />
          <Entry field="budget" />
        </div>
        <div class="group">
          <BackdropEntry />
          <SeaSwitch />
          <StartEntry />
          <Entry field="timeLimit" unit="s" />
          <p class="hint">An empty field takes the value that it shows in grey.</p>
        </div>
      </div>
      <Actions />
    </form>
  );
}

function hubsHint(): string {
  const { given, defaults, faults } = filled.value;
  const existing = form.value.existing?.opened?.value?.x.length ?? 0;
  const fresh = Number(given.maxHubs) - existing;
  const isOpen = !form.value.fields.maxHubs && Number.isNaN(Number(defaults.maxHubs));
  if (existing === 0 || faults.maxHubs || isOpen || Number.isNaN(fresh)) return "How many you can have";
  return `In all: the ${grouped(existing)} existing${fresh < 0 ? " count too" : `, and ${count(fresh, "new one")}`}`;
}

function rangeHint(): string {
  const { given: { maxRadius }, faults } = filled.value;
  const scale = scaleFor(contextOf(form.value, scene.value));
  const [unit, converted] = [unitOf(scale), inUnit(String(maxRadius), scale).value];
  const isConverted = !faults.maxRadius && maxRadius !== undefined && parseFloat(String(maxRadius)) !== +converted;
  if (isConverted && unit) return `That is ${figure(converted)} ${unit}`;
  if (scale.links) return `A hub's reach, in ${unit ?? "the unit of the matrix"}`;
  return unit ? `A hub's reach, in ${unit}. Or 500 m, or 3 mi` : "A hub's reach, in the units of x and y";
}

function Questions(): VNode {
  const { goal } = filled.value;
  const isPicked = form.value.goal !== undefined;
  return (
    <fieldset class="questions">
      <legend>Your question</legend>
      {isPicked
        ? <Button class="quiet aside" onPress={() => pickGoal(undefined)}>Follow my entries</Button>
        : <span class="hint aside">follows your entries</span>}
      {Object.values(GOALS).map(({ name: each, words }) => (
        <label key={each}>
          <input
            type="radio"
            name="goal"
            checked={each === goal}
            aria-describedby="goal-hint"
            onClick={() => pickGoal(each)}
          />
          {words.offer}
        </label>
      ))}
      <p id="goal-hint" class="hint">{GOALS[goal].words.hint}</p>
    </fieldset>
  );
}

function Actions(): VNode {
  const fraction = (search.value ?? study.value)?.fraction;
  return (
    <div class="actions">
      {fraction !== undefined && <progress aria-label="Progress" value={fraction} />}
      <button type="submit" class="button primary" aria-disabled={!(scene.value ?? reading.value) || isBusy.value}>
        Solve
      </button>
      <Button isOff={fraction === undefined} onPress={stop}>Stop</Button>
    </div>
  );
}

/** `children` stand in for the setting's own hint. */
function Entry({ field, unit, children }: { field: Field; unit?: string; children?: ComponentChildren }): VNode | null {
  const { label, hint } = settingOf(field);
  if (!filled.value.shown.includes(field)) return null;
  return (
    <div class="entry">
      <label for={field}>{label}</label>
      <NumberInput field={field} unit={unit} hint={`${field}-hint`} />
      <p id={`${field}-hint`} class="hint">{children ?? hint}.</p>
      <Fault field={field} />
    </div>
  );
}

function Costs(): VNode {
  const costs = COSTS.filter((cost) => filled.value.shown.includes(cost));
  return (
    <fieldset class="costs">
      <legend>Price</legend>
      {costs.map((cost) => (
        <div key={cost} class="entry">
          <label for={cost}>{SETTINGS[cost].label}</label>
          <NumberInput field={cost} hint="costs-hint" />
          <Fault field={cost} />
        </div>
      ))}
      <p id="costs-hint" class="hint">
        {GOALS[filled.value.goal].weighsCosts
          ? "Each hub pays all three. Raise the second for shorter distances, and the third for more even loads."
          : "What a new hub costs to buy."}
      </p>
    </fieldset>
  );
}

function NumberInput({ field, unit, hint }: { field: Field; unit?: string; hint: string }): VNode {
  return (
    <span class="number">
      <input
        id={field}
        type="text"
        inputMode={settingOf(field).unit === "length" ? "text" : "decimal"}
        autoComplete="off"
        value={form.value.fields[field] ?? ""}
        placeholder={field in filled.value.lacks ? "needed" : filled.value.defaults[field]}
        aria-invalid={field in filled.value.faults}
        aria-describedby={`${hint} ${field}-fault`}
        onInput={({ currentTarget }) => type(field, currentTarget.value)}
        onBlur={endSeries}
      />
      {unit && <span>{unit}</span>}
    </span>
  );
}

function Fault({ field }: { field: Field }): VNode {
  const { faults, lacks } = filled.value;
  const text = faults[field] ?? lacks[field];
  return (
    <div id={`${field}-fault`} class="fault">
      {text && <Messages remarks={[{ text, isRefusal: field in faults }]} />}
    </div>
  );
}
