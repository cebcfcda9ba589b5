/** What a workbook holds beside its sheets' cells: their names, the shared texts and the number formats. */

import { InputError } from "../../model/errors.ts";
import { loadPackage } from "../../model/packages.ts";
import { count, quote } from "../../model/wording.ts";
import { type Attributes, parseXml, type XmlHandlers } from "../text/xml.ts";
import type { Archive } from "../text/zip.ts";
import { type NumberReader, numberReader } from "./formats.ts";
import { MOST_CELLS } from "./limits.ts";

export const WORKBOOK = "the workbook";
export const MAIN_PART = /(^|\/)workbook\d*\.xml$/i;

export interface SheetEntry {
  readonly name: string;
  readonly isHidden: boolean;
  /** Its XML. */
  read(): Promise<Uint8Array>;
}

export interface Book {
  readonly sheets: readonly SheetEntry[];
  readonly texts: readonly string[];
  /** By a cell's style. */
  readonly numberReaders: readonly NumberReader[];
  /** Whether a program has written it that calculates nothing, and stores 0 as each formula's result. */
  readonly isUncalculated: boolean;
}

export function damaged(cause: string): InputError {
  return new InputError(`Cannot read ${WORKBOOK}: it is damaged (${cause})`);
}

/** What XML cannot hold stands as _xHHHH_. */
export function unescape(text: string): string {
  return text.includes("_x")
    ? text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
    : text;
}

export async function openBook(archive: Archive): Promise<Book> {
  await loadPackage("saxes");
  await loadPackage("numfmt");
  const main = archive.names.find((name) => MAIN_PART.test(name))!;
  const folder = main.slice(0, main.lastIndexOf("/") + 1);
  const find = (path: string): string | undefined =>
    archive.names.find((name) => name.toLowerCase() === path.toLowerCase());
  async function parse(path: string | undefined, handlers: XmlHandlers): Promise<void> {
    if (path) parseXml(await archive.read(path), WORKBOOK, handlers);
  }

  // The parts by their ids and by their kinds. A target is only ever looked up among the archive's own names.
  const parts = new Map<string | undefined, string | undefined>();
  await parse(find(`${folder}_rels/${main.slice(folder.length)}.rels`), {
    open(name, { Id, Type = "", Target = "" }) {
      if (name !== "Relationship") return;
      const path = find(folder + Target) ?? find(Target.replace(/^(\.\.)?\//, ""));
      parts.set(Id, path).set(`/${Type.split("/").pop()}`, path);
    },
  });
  const partFor = (kind: string): string | undefined => parts.get(`/${kind}`) ?? find(`${folder}${kind}.xml`);

  const sheets: SheetEntry[] = [];
  let [is1904, isUncalculated] = [false, false];
  // The sheet in which the header was found is most often wanted again at once.
  let latest: { path: string; xml: Promise<Uint8Array> } | undefined;
  const readSheet = (path: string): Promise<Uint8Array> =>
    (latest = latest?.path === path ? latest : { path, xml: archive.read(path) }).xml;
  await parse(main, {
    open(element, attributes, parent) {
      if (element === "workbookPr") is1904 ||= isSet(attributes.date1904);
      if (element === "calcPr") isUncalculated = isSet(attributes.fullCalcOnLoad);
      if (element !== "sheet" || parent !== "sheets") return;
      if (sheets.length === archive.names.length) throw damaged("it names more sheets than it has");
      const name = unescape(attributes.name ?? "");
      const path = parts.get(relationOf(attributes)) ?? find(`${folder}worksheets/sheet${sheets.length + 1}.xml`);
      sheets.push({
        name,
        isHidden: /hidden/i.test(attributes.state ?? ""),
        read: () => path ? readSheet(path) : Promise.reject(damaged(`the sheet ${quote(name)} is missing`)),
      });
    },
  });

  const texts: string[] = [];
  let text = "";
  await parse(partFor("sharedStrings"), {
    close(name, part, parent) {
      // rPh holds the pronunciation of Japanese text.
      if (name === "t" && parent !== "rPh") text += unescape(part);
      if (name !== "si") return;
      if (texts.push(text) > MOST_CELLS) throw damaged(`it has more than ${count(MOST_CELLS, "text")}`);
      text = "";
    },
  });

  const codes = new Map<number, string>();
  const formatIds: number[] = [];
  await parse(partFor("styles"), {
    open(name, { numFmtId = "0", formatCode = "" }, parent) {
      if (name === "numFmt" && parent === "numFmts") codes.set(Number(numFmtId), unescape(formatCode));
      if (name === "xf" && parent === "cellXfs") formatIds.push(Number(numFmtId));
    },
  });
  const readers = new Map([...new Set(formatIds)].map((id) => [id, numberReader(id, codes.get(id), is1904)]));
  return { sheets, texts, numberReaders: formatIds.map((id) => readers.get(id)!), isUncalculated };
}

export function isSet(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

function relationOf(attributes: Attributes): string | undefined {
  return Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1];
}
