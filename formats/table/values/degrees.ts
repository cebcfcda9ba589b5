import { InputError } from "../../../model/errors.ts";
import { DEGREES } from "../../../model/globe.ts";
import type { Cell } from "../../../model/sheet.ts";
import { quote } from "../../../model/wording.ts";
import { countsBackwards, isInRadians, stepsIn } from "../header/units.ts";
import type { Reading } from "../options.ts";
import { type Axis, isWithin, parseAngle, RANGES, roughValue } from "./angles.ts";
import { NumberColumn } from "./numbers.ts";

const SWAPPED = ". Are latitude and longitude swapped?";
const LEAST_GRID = 10_000;
/** What a decimal number has not: a hemisphere, or something after its degrees. */
const MORE_THAN_DECIMAL = /[nsewº˚:度d]|°\s*\S|\d\s+\d/i;

/** Reads a column of latitudes or of longitudes, as degrees north or east. */
export class DegreeColumn extends NumberColumn {
  readonly #axis: Axis;
  readonly #unit: number;
  readonly #backwards: boolean;
  readonly #gridAdvice: string;
  #hasLetter = false;
  /** Under a header that says south or west: the first row with a number of each sign. */
  readonly #firstRows: { positive?: number; negative?: number } = {};

  /** `label` is the header, which may name a hemisphere, radians or steps of a degree. */
  constructor(title: string, label: string, axis: Axis, reading: Reading) {
    const unit = (reading.angles ? reading.angles === "radians" : isInRadians(label)) ? DEGREES : 1 / stepsIn(label);
    const { least, most } = RANGES[axis];
    super(title, { least: least / unit, most: most / unit, whole: false }, reading, axis === "latitude" ? SWAPPED : "");
    this.#axis = axis;
    this.#unit = unit;
    this.#gridAdvice = `. If these are a grid's numbers, name it with ${reading.nameOf("crs")}. ` +
      'If they are degrees times 10,000,000, end the header in "_e7"';
    this.#backwards = countsBackwards(label, axis);
  }

  override add(cell: Cell, row: number): string | undefined {
    const angle = typeof cell === "string" && MORE_THAN_DECIMAL.test(cell) ? parseAngle(cell) : undefined;
    this.#hasLetter = angle?.axis !== undefined;
    if (!angle) {
      const fault = super.add(cell, row);
      return fault && Math.abs(roughValue(cell)) >= LEAST_GRID ? fault.replace(SWAPPED, "") + this.#gridAdvice : fault;
    }
    // A hemisphere alone does not make degrees of radians.
    const degrees = /[°º˚:度d]|\d\s+\d/i.test(String(cell)) ? angle.degrees : angle.degrees * this.#unit;
    if (angle.axis === (this.#axis === "latitude" ? "longitude" : "latitude")) {
      return `it is ${quote(String(cell))}, which is a ${angle.axis}${SWAPPED}`;
    }
    if (!isWithin(this.#axis, degrees)) return `it is ${quote(String(cell))}, which no ${this.#axis} reaches`;
    return super.add(degrees / this.#unit, row);
  }

  /** Under "Longitude (W)", 105 and −105 both mean the west, but not both in one table. */
  protected override meaningOf(value: number, row: number): number {
    if (!this.#backwards || this.#hasLetter || value === 0) return this.#unit * value;
    this.#firstRows[value > 0 ? "positive" : "negative"] ??= row;
    const { positive, negative } = this.#firstRows;
    if (!positive || !negative) return -this.#unit * Math.abs(value);
    throw new InputError(
      `Cannot read ${this.title}: its header names a hemisphere, but row ${positive} is positive and ` +
        `row ${negative} negative. Take the hemisphere out of the header, and make south and west negative`,
    );
  }
}
