import { parseDecimal, unlessSafe } from "../../../model/numeral.ts";
import { Doubt, type Remedy } from "../../../model/remedy.ts";
import { breach, type Rule } from "../../../model/rules.ts";
import type { Cell } from "../../../model/sheet.ts";
import { quote } from "../../../model/wording.ts";
import { Column } from "../../text/column.ts";
import { isFormula, numberIn } from "../cells.ts";
import type { DecimalMark, Reading } from "../options.ts";

/** A number whose only mark may stand before three decimals or before the last thousand, such as 1,234. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** The whole part of a number with marks between its thousands, in the Western way or the Indian. */
const GROUPED = /^[+-]?[1-9]\d{0,2}(?:([.,'’ ])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})$/;
/** A number that needs no rewriting, once the point is known to be the decimal mark. */
const USUAL = /^-?\d+(?:\.\d+)?$/;

interface Entry {
  readonly text: string;
  readonly row: number;
}

/** Reads a column of numbers as spreadsheets write them, and works out its decimal mark from all of its rows. */
export class NumberColumn {
  readonly #column = new Column();
  /** The column as a message names it. */
  readonly title: string;
  readonly #rule: Rule;
  readonly #advice: string;
  readonly #nameOf: Reading["nameOf"];
  /** The mark that the user gave, or else that the first telling entry showed. */
  #mark: DecimalMark | undefined;
  #proof: Entry | undefined;
  /** For each mark: the entries that are 1,000 times what was stored unless it is the decimal mark. */
  readonly #unsettled = { ".": [] as number[], ",": [] as number[] };
  readonly #firstUnsettled: { [mark in DecimalMark]?: Entry } = {};

  /** Whoever pads 12.5 to 12.500 also pads 950, so both together show a mark between thousands. */
  #hasPadding = false;
  #hasBareWhole = false;

  /** `advice` follows the message about a value out of range. */
  constructor(title: string, rule: Rule, { decimal, nameOf }: Reading, advice: string = "") {
    this.title = title;
    this.#rule = rule;
    this.#mark = decimal;
    this.#nameOf = nameOf;
    this.#advice = advice;
  }

  get mark(): DecimalMark | undefined {
    return this.#mark;
  }

  get last(): number {
    return this.#column.last;
  }

  /** Adds a cell's number, or else says why it cannot. */
  add(cell: Cell, row: number): string | undefined {
    const isText = numberIn(cell) === undefined;
    const field = String(isText ? cell : numberIn(cell));
    const isUsual = USUAL.test(field);
    let text = isUsual ? field : field.trim();
    if (text === "") return "it is empty, but it must be a number";
    if (isText && typeof cell === "object") return `it is the date or time ${quote(field)}, but it must be a number`;
    if (isFormula(cell)) {
      return `it is the formula ${
        quote(field)
      }, which was never calculated. Open the file in a spreadsheet, and save it`;
    }
    if (isText && isUsual && text.length <= 3) this.#hasBareWhole ||= !text.includes(".");
    if (isText && (!isUsual || (this.#mark !== "." && text.includes(".")))) {
      text = this.#asDecimal(isUsual || /^[-\d.,]+$/.test(text) ? text : inAscii(text), { text: field, row });
    }
    const value = isUsual ? Number(text) : parseDecimal(text);
    const written = this.digitsOf(text, value);
    const fault = breach(this.#rule, value, written);
    if (fault) return `it is ${quote(field)}, but ${fault}${Number.isNaN(value) ? "" : this.#advice}`;
    this.#column.push(this.meaningOf(value, row), written);
  }

  /** Adds NaN, for an empty cell that may be so. */
  skip(): undefined {
    this.#column.push(NaN);
  }

  /** What a number stands for, by the column's header. */
  protected meaningOf(value: number, _row: number): number {
    return value;
  }

  /** The text to keep beside a number. */
  protected digitsOf(text: string, value: number): string | undefined {
    return unlessSafe(text, value);
  }

  /** Forgets all but the first `length` numbers. */
  truncate(length: number): void {
    this.#column.truncate(length);
    for (const mark of [".", ","] as const) {
      if (this.#unsettled[mark].at(-1) === length) this.#unsettled[mark].pop();
      if (this.#unsettled[mark].length === 0) this.#firstUnsettled[mark] = undefined;
    }
  }

  #asDecimal(text: string, entry: Entry): string {
    // No latitude or longitude reaches 1,000, so there the mark can only stand before decimals.
    if (this.#rule.most < 1000 || !AMBIGUOUS.test(text)) return this.#withPoint(text, entry);
    const mark = text.includes(",") ? "," : ".";
    this.#unsettled[mark].push(this.#column.length);
    this.#firstUnsettled[mark] ??= entry;
    this.#hasPadding ||= text.endsWith("0");
    return mark === "." ? text : text.replace(",", ".");
  }

  /** Rewrites a number with a decimal point and no marks between its thousands, and notes the mark that it shows. */
  #withPoint(text: string, entry: Entry): string {
    const at = Math.max(text.lastIndexOf("."), text.lastIndexOf(","));
    const last = text[at];
    const hasDecimals = at >= 0 && text.indexOf(last) === at;
    const whole = hasDecimals ? text.slice(0, at) : text;
    const isGrouped = GROUPED.test(whole);
    const result = (isGrouped ? whole.replace(/[.,'’ ]/g, "") : whole) + (hasDecimals ? `.${text.slice(at + 1)}` : "");
    if (at < 0) return result;
    const mark = (last === ",") === hasDecimals ? "," : ".";
    if (mark === this.#mark || Number.isNaN(parseDecimal(result))) return result;
    if (this.#mark === undefined) {
      [this.#mark, this.#proof] = [mark, entry];
      return result;
    }
    const name = this.#mark === "," ? "comma" : "point";
    const proof = this.#proof;
    this.#refuse(
      entry,
      proof
        ? `but ${quote(proof.text)} in row ${proof.row} has a decimal ${name}`
        : `but ${this.#nameOf("decimal")} asks for a decimal ${name}`,
    );
  }

  /**
   * The numbers. `pointIsLikely` settles 1.234 as a decimal where the column itself does not, and so does a `usual`
   * mark.
   */
  finish(pointIsLikely: boolean, usual?: DecimalMark): Column {
    this.#mark ??= usual;
    const { values } = this.#column;
    const { ".": point, ",": comma } = this.#firstUnsettled;
    const doubt = comma ?? (pointIsLikely && !(this.#hasPadding && this.#hasBareWhole) ? undefined : point);
    if (this.#mark === undefined && doubt) {
      const decimal = doubt.text.trim().replace(",", ".");
      const thousands = decimal.replace(".", "");
      const choices = `${this.#nameOf("decimal", ".")} or ${this.#nameOf("decimal", ",")}`;
      this.#refuse(
        doubt,
        `which may mean ${decimal} or ${thousands}. Say which mark is the decimal one, with ${choices}`,
        [["decimal", "."], ["decimal", ","]],
      );
    }
    for (const index of this.#unsettled[this.#mark === "," ? "." : ","]) {
      values[index] = Math.round(1000 * values[index]);
    }
    return this.#column;
  }

  #refuse({ text, row }: Entry, cause: string, remedies: readonly Remedy[] = []): never {
    throw new Doubt(`Cannot read row ${row}, ${this.title}: it is ${quote(text)}, ${cause}`, remedies);
  }
}

/** Plain minus signs, spaces and digits, with no apostrophe before (a spreadsheet's text mark) or degree sign after. */
export function inAscii(text: string): string {
  return text.replace(/[＋-９]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .replace(/\u2212/g, "-").replace(/\s/g, " ").replace(/^'|°$/g, "");
}
