/** The controls that say how a table is read. */

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { MARKS } from "../../formats/flags.ts";
import type { Role } from "../../formats/table/options.ts";
import type { Choices } from "../engine/messages.ts";
import { headersOf, type Placing, placingOf, PLACINGS, withPick, withPlacing } from "../picking.ts";
import { choose } from "../state/inputs.ts";
import { type Loaded, reading } from "../state/state.ts";
import { LABELS } from "../words.ts";

/** Each entry's value and its text. The value "" stands for no choice. */
type Entries = readonly (readonly [value: string, text: string])[];

const PLACING_ENTRIES: Entries = [["degrees", "Degrees"], ["plane", "X and Y"], ["combined", "One column"]];
const MARK_ENTRIES: Entries = [["", "Automatic"], [MARKS.point, "Point"], [MARKS.comma, "Comma"]];
const CODE_PAGES = {
  "windows-1252": "Western",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "koi8-r": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  "windows-874": "Thai",
  "gbk": "Simplified Chinese",
  "big5": "Traditional Chinese",
  "shift_jis": "Japanese",
  "euc-jp": "Japanese",
  "euc-kr": "Korean",
  "macintosh": "Old Mac",
};
const ENCODING_ENTRIES: Entries = [
  ["", "Automatic"],
  ...Object.entries(CODE_PAGES).map(([name, script]) => [name, `${script} (${name})`] as const),
];

export function ColumnMenus({ loaded: { preview, source } }: { loaded: Loaded }): VNode {
  const picks = (reading.value ?? source).choices.columns;
  const headers = headersOf(preview, picks);
  // A way to give the position, for which no column is picked yet.
  const wished = useSignal<{ file: File; placing: Placing } | undefined>(undefined);
  const wish = wished.value?.file === source.file ? wished.value.placing : undefined;
  const placing = placingOf(picks) ?? wish ?? placingOf(headers) ?? "degrees";
  const columns = [...new Set(preview.labels)].filter(Boolean).map((label) => [label, label] as const);
  const roles: readonly Role[] = [...preview.isPositionFixed ? [] : PLACINGS[placing], "demand", "name", "id"];

  function setPlacing(value: string): void {
    wished.value = { file: source.file, placing: value as Placing };
    choose({ columns: withPlacing(picks, headers, value as Placing) });
  }

  return (
    <div class="menus">
      {!preview.isPositionFixed && (
        <Menu label="Positions are" value={placing} entries={PLACING_ENTRIES} onChoice={setPlacing} />
      )}
      {roles.map((role) => (
        <Menu
          key={role}
          label={LABELS[`columns.${role}`]}
          value={headers[role] ?? ""}
          entries={[
            ...picks[role] ? [["", "Automatic"] as const] : headers[role] ? [] : [["", "None"] as const],
            ...columns,
          ]}
          onChoice={(header) => choose({ columns: withPick(picks, headers, role, header || undefined) })}
        />
      ))}
    </div>
  );
}

export function FileOptions({ loaded: { preview, source } }: { loaded: Loaded }): VNode {
  const { choices } = reading.value ?? source;
  const { sheets } = preview;
  // Columns that were picked by their headers mean nothing on another sheet, or by number.
  return (
    <div class="menus">
      {sheets && (
        <Menu
          label={LABELS.sheet}
          value={choices.sheet ?? preview.sheet ?? ""}
          entries={[
            ...choices.sheet ?? preview.sheet ? [] : [["", "None"] as const],
            ...sheets.map((name) => [name, name] as const),
          ]}
          onChoice={(sheet) => choose({ sheet, columns: {} })}
        />
      )}
      <Menu
        label={LABELS.decimal}
        value={choices.decimal ?? ""}
        entries={MARK_ENTRIES}
        onChoice={(mark) => choose({ decimal: (mark || undefined) as Choices["decimal"] })}
      />
      {!sheets && (
        <Menu
          label={LABELS.encoding}
          value={choices.encoding ?? ""}
          entries={ENCODING_ENTRIES}
          onChoice={(encoding) => choose({ encoding: encoding || undefined })}
        />
      )}
      {preview.roles && !preview.isPositionFixed && (
        <Switch
          label={LABELS.noHeader}
          isOn={choices.noHeader}
          onFlip={(noHeader) => choose({ noHeader, columns: {} })}
        />
      )}
      <Switch label={LABELS.skipInvalid} isOn={choices.skipInvalid} onFlip={(skipInvalid) => choose({ skipInvalid })} />
    </div>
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

function Switch({ label, isOn, onFlip }: { label: string; isOn?: boolean; onFlip: (isOn: boolean) => void }): VNode {
  return (
    <label class="switch">
      <input type="checkbox" checked={isOn ?? false} onChange={({ currentTarget }) => onFlip(currentTarget.checked)} />
      {label}
    </label>
  );
}
