/** The controls that say how a table is read. */

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { givenIn } from "../../formats/given.ts";
import type { Preview, TableOption } from "../../formats/table/options.ts";
import { namesIn, NO_COLUMN, OWN_READING, OWN_TERMS, settingOf, SETTINGS } from "../../model/settings.ts";
import { capitalised } from "../../model/wording.ts";
import type { Opened, Source, TableName } from "../engine/messages.ts";
import { TextEntry } from "../parts/entry.tsx";
import { Switch } from "../parts/switch.tsx";
import type { List, Loaded } from "../question/form.ts";
import {
  type AnyRole,
  headersOf,
  pickFor,
  type Picks,
  type Placing,
  placingOf,
  PLACINGS,
  withPick,
  withPlacing,
} from "../question/picking.ts";
import { choose, nameUnit } from "../state/inputs.ts";
import { form, loaded, reading } from "../state/state.ts";
import { CODE_PAGES, columnLabel } from "../words.ts";

export interface TableProps {
  readonly table: TableName;
  readonly opened: Opened<unknown>;
  readonly source: Source;
}

const OTHER_ROLES: Readonly<Record<TableName, readonly AnyRole[]>> = {
  sites: ["demand", "name", "id"],
  existing: ["name", "range", "capacity"],
  candidates: ["name", "price", "range", "capacity"],
  matrix: ["site", "place", "length"],
};

/** Each entry's value and its text. The value "" stands for no choice. */
type Entries = readonly (readonly [value: string, text: string])[];

/** A wide matrix has a column for each place. */
const MOST_ENTRIES = 2000;
const PLACING_ENTRIES: Entries = [["degrees", "Degrees"], ["plane", "X and Y"], ["combined", "One column"]];
/** The options that need no control of their own. Having no header also clears the columns, so that one does. */
const MENUS = namesIn("reading").filter((name) => settingOf(name).choices);
const SWITCHES = namesIn("reading").filter((name) => !settingOf(name).value && name !== "noHeader");
const ENCODING_ENTRIES: Entries = [
  ["", "Automatic"],
  ...Object.entries(CODE_PAGES).map(([name, script]) => [name, `${script.split(",")[0]} (${name})`] as const),
];

/** The choices as they stand, also while the table is being read with them. */
function choicesOf({ table, source }: Omit<TableProps, "opened">): Source["choices"] {
  return (reading.value?.table === table && reading.value.file === source.file ? reading.value : source).choices;
}

export function ColumnMenus({ table, opened: { preview }, source }: TableProps): VNode {
  const picks = choicesOf({ table, source }).columns;
  const headers = headersOf(preview, picks);
  // A way to give the position, for which no column is picked yet.
  const wished = useSignal<{ file: File; placing: Placing } | undefined>(undefined);
  const wish = wished.value?.file === source.file ? wished.value.placing : undefined;
  const placing = placingOf(picks) ?? wish ?? placingOf(headers) ?? "degrees";
  const columns = columnEntries(preview);
  const { heightColumn } = choicesOf({ table, source });
  const hasHeights = (form.value.terrain ?? picks.height ?? heightColumn) !== undefined;
  const roles = [
    ...preview.isPositionFixed ? [] : PLACINGS[placing],
    ...OTHER_ROLES[table],
    ...hasHeights && table !== "sites" ? ["height" as const] : [],
  ];

  function setPlacing(value: string): void {
    wished.value = { file: source.file, placing: value as Placing };
    pick((picks, headers) => withPlacing(picks, headers, value as Placing));
  }

  /** One menu may be changed before the table has been read for another. */
  function pick(change: (picks: Picks, headers: Picks) => Picks): void {
    choose(table, (now: List | Loaded) => {
      const { columns } = now.source.choices;
      return { columns: change(columns, headersOf(("preview" in now ? now : now.opened)?.preview ?? {}, columns)) };
    });
  }

  return (
    <div class="menus">
      {!preview.isPositionFixed && (
        <Menu label="Positions are" value={placing} entries={PLACING_ENTRIES} onChoice={setPlacing} />
      )}
      {roles.map((role) => (
        <Menu
          key={role}
          label={columnLabel(role)}
          value={headers[role] ?? ""}
          entries={[
            ...headers[role] && !picks[role]
              ? []
              : [["", picks[role] && !(role in OWN_TERMS) ? "Automatic" : "None"] as const],
            ...role === "demand" && headers.demand ? [[NO_COLUMN, "None"] as const] : [],
            ...columns,
          ]}
          onChoice={(header) => pick((picks, headers) => withPick(picks, headers, role, header || undefined))}
        />
      ))}
      {hasHeights && table === "sites" && (
        <Menu
          label={SETTINGS.heightColumn.label}
          value={heightColumn ?? ""}
          entries={[["", "None"], ...columns]}
          onChoice={(header) => choose(table, { heightColumn: header || undefined })}
        />
      )}
    </div>
  );
}

function columnEntries(preview: Partial<Preview>): Entries {
  return (preview.labels ?? []).slice(0, MOST_ENTRIES).map((label, column) => {
    const header = pickFor(preview, column);
    return [header, header === label ? label : `${label || "(no header)"}, column ${header}`];
  });
}

export function MatrixMenus({ table, opened: { preview }, source }: TableProps): VNode {
  const { links } = form.value.matrix?.opened?.value ?? {};
  const picks = choicesOf({ table, source }).columns;
  const pick = (role: AnyRole, header: string): unknown =>
    choose(table, ({ source }) => ({ columns: withPick(source.choices.columns, {}, role, header || undefined) }));
  return (
    <div class="menus">
      {links?.hasLengths && (
        <TextEntry
          label={SETTINGS.unit.label}
          value={source.choices.unit ?? ""}
          placeholder={links.unit ?? "Such as min"}
          onEnter={nameUnit}
        />
      )}
      {preview.rows && OTHER_ROLES.matrix.map((role) => (
        <Menu
          key={role}
          label={columnLabel(role)}
          value={picks[role] ?? ""}
          entries={[
            ["", "Automatic"],
            ...role === "length" ? [[NO_COLUMN, "None"] as const] : [],
            ...columnEntries(preview),
          ]}
          onChoice={(header) => pick(role, header)}
        />
      ))}
    </div>
  );
}

/** The options that a list does not have of its own are those of the sites, and hold for all tables. */
export function FileOptions({ table, opened: { preview }, source }: TableProps): VNode {
  const choices = choicesOf({ table, source });
  const common = choicesOf({ table: "sites", source: loaded.value!.source });
  const { sheets, layers } = preview;
  const ownerOf = (name: string): TableName => OWN_READING.some((own) => own === name) ? table : "sites";
  const givenFor = (name: TableOption): string | true | undefined =>
    givenIn(ownerOf(name) === table ? choices : common)[name];
  // Columns that were picked by their headers mean nothing on another sheet, or by number.
  return (
    <div class="menus">
      {sheets && (
        <Menu
          label={SETTINGS.sheet.label}
          value={choices.sheet ?? preview.sheet ?? ""}
          entries={[
            ...choices.sheet ?? preview.sheet ? [] : [["", "None"] as const],
            ...sheets.map((name) => [name, name] as const),
          ]}
          onChoice={(sheet) => choose(table, { sheet, columns: {} })}
        />
      )}
      {layers && (
        <Menu
          label={SETTINGS.layer.label}
          value={choices.layer ?? ""}
          entries={[["", "Automatic"], ...layers.map((name) => [name, name] as const)]}
          onChoice={(layer) => choose(table, { layer: layer || undefined, columns: {} })}
        />
      )}
      {table !== "matrix" && (
        <TextEntry
          label={SETTINGS.crs.label}
          value={choices.crs ?? ""}
          placeholder="An EPSG code"
          onEnter={(crs) => choose(table, { crs: crs.trim() || undefined })}
        />
      )}
      {MENUS.filter((name) => table !== "matrix" || ownerOf(name) === "sites")
        .map((name) => <ChoiceMenu key={name} table={ownerOf(name)} name={name} word={givenFor(name)} />)}
      {!sheets && (
        <Menu
          label={SETTINGS.encoding.label}
          value={choices.encoding ?? ""}
          entries={ENCODING_ENTRIES}
          onChoice={(encoding) => choose(table, { encoding: encoding || undefined })}
        />
      )}
      {table !== "matrix" && preview.roles && !preview.isPositionFixed && (
        <Switch
          label={SETTINGS.noHeader.label}
          isOn={choices.noHeader}
          onFlip={(noHeader) => choose(table, { noHeader, columns: {} })}
        />
      )}
      {SWITCHES.map((name) => (
        <Switch
          key={name}
          label={SETTINGS[name].label}
          isOn={givenFor(name) !== undefined}
          onFlip={(isOn) => choose("sites", { [name]: isOn })}
        />
      ))}
    </div>
  );
}

function ChoiceMenu({ table, name, word }: { table: TableName; name: TableOption; word?: string | true }): VNode {
  const { label, choices = {} } = settingOf(name);
  const entries = Object.entries(choices).map(([word, value]) => [value, capitalised(word)] as const);
  return (
    <Menu
      label={label}
      value={choices[String(word)] ?? ""}
      entries={[["", "Automatic"], ...entries]}
      onChoice={(value) => choose(table, { [name]: value || undefined })}
    />
  );
}

function Menu(props: { label: string; value: string; entries: Entries; onChoice: (value: string) => void }): VNode {
  const id = useId();
  return (
    <div class="menu">
      <label for={id}>{props.label}</label>
      <select id={id} value={props.value} onChange={({ currentTarget }) => props.onChoice(currentTarget.value)}>
        {props.entries.map(([value, text]) => <option key={value} value={value}>{text}</option>)}
      </select>
    </div>
  );
}
