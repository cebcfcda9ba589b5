import type { InputError } from "../../model/errors.ts";
import { LONGEST_TOKEN, parseDecimal, SAFE_DIGITS, unlessSafe } from "../../model/numeral.ts";
import { breach, type Rule } from "../../model/rules.ts";
import { count, quote } from "../../model/wording.ts";
import { concat } from "./source.ts";

/** The longest run of whitespace, so that an endless stream is refused. */
const LONGEST_BLANK = 1 << 20;
/** A decimal of up to this many digits is 0 or a normal double. */
const MOST_PLAIN_DIGITS = 300;
const TAB = 9;
const LF = 10;
const CR = 13;
const END_OF_FILE = 26;
const SPACE = 32;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const POWERS_OF_TEN = Float64Array.from({ length: SAFE_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

const decoder = new TextDecoder();
/** It makes one character of each byte. */
const byteDecoder = new TextDecoder("latin1");

function isSpace(byte: number): boolean {
  return byte <= SPACE && (byte === SPACE || (byte >= TAB && byte <= CR) || byte === END_OF_FILE);
}

/** Splits a stream of bytes at whitespace, and reads each token as a number, exactly as `Number` would. */
export class Tokenizer {
  /** The present token's value: NaN if it is no decimal number. */
  value = NaN;
  /** Its text, if the double may not give that back. */
  written: string | undefined = undefined;
  line = 1;
  readonly #Fault: typeof InputError;
  #bytes: Uint8Array = new Uint8Array(0);
  /** The bytes as one text, from which long decimals are cut: decoding each by itself is several times slower. */
  #characters: string | undefined = undefined;
  #start = 0;
  #at = 0;
  /** The tokens before here are whole. The rest waits for the next chunk. */
  #end = 0;
  #afterCarriageReturn = false;
  #blank = 0;

  /** `Fault` is the kind of error to throw. */
  constructor(Fault: typeof InputError) {
    this.#Fault = Fault;
  }

  /** Calls `drain` after each chunk of `chunks`. It must call `next` until that returns false. */
  async read(chunks: AsyncIterable<Uint8Array>, drain: () => void): Promise<void> {
    for await (const chunk of chunks) {
      const bytes = concat([this.#bytes.subarray(this.#end), chunk]);
      let end = bytes.length;
      while (end > 0 && !isSpace(bytes[end - 1])) end--;
      this.#load(bytes, end, drain);
      if (bytes.length - end > LONGEST_TOKEN) this.#refuseLong(end);
    }
    const last = concat([this.#bytes.subarray(this.#end), Uint8Array.of(SPACE)]);
    this.#load(last, last.length, drain);
  }

  #load(bytes: Uint8Array, end: number, drain: () => void): void {
    if (this.#end > 0) this.#afterCarriageReturn = this.#bytes[this.#end - 1] === CR;
    this.#bytes = bytes;
    this.#characters = undefined;
    this.#end = end;
    this.#at = 0;
    drain();
  }

  /** Moves to the next token, if the bytes so far hold one. */
  next(): boolean {
    const bytes = this.#bytes;
    const end = this.#end;
    let at = this.#at;
    for (; at < end && isSpace(bytes[at]); at++) {
      if (bytes[at] === CR) this.line++;
      else if (bytes[at] === LF && !(at > 0 ? bytes[at - 1] === CR : this.#afterCarriageReturn)) this.line++;
    }
    this.#blank += at - this.#at;
    if (this.#blank > LONGEST_BLANK) this.#refuseBlank();
    this.#at = at;
    this.#start = at;
    if (at === end) return false;

    // A short decimal is an exact integer over an exact power of ten, so one division rounds it correctly.
    const negative = bytes[at] === MINUS;
    if (negative) at++;
    const first = at;
    let mantissa = 0;
    let point = -1;
    for (;; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 <= 9) mantissa = 10 * mantissa + digit;
      else if (digit === POINT - ZERO && point < 0) point = at;
      else break;
    }
    const digits = at - first - (point < 0 ? 0 : 1);
    if (digits === 0 || digits > MOST_PLAIN_DIGITS || !isSpace(bytes[at])) return this.#readAnyToken();
    if (digits > SAFE_DIGITS) {
      this.#characters ??= byteDecoder.decode(bytes);
      this.written = this.#characters.slice(this.#start, at);
      this.value = Number(this.written);
    } else {
      const magnitude = mantissa / POWERS_OF_TEN[point < 0 ? 0 : at - point - 1];
      this.value = negative ? -magnitude : magnitude;
      this.written = undefined;
    }
    this.#at = at;
    this.#blank = 0;
    return true;
  }

  #readAnyToken(): boolean {
    const bytes = this.#bytes;
    const start = this.#start;
    let at = start;
    let highBits = 0;
    while (!isSpace(bytes[at])) highBits |= bytes[at++];
    if (highBits >= 0x80 && blankWideSpaces(bytes.subarray(start, at))) return this.next();
    if (at - start > LONGEST_TOKEN) this.#refuseLong(start);
    this.#at = at;
    this.#blank = 0;
    const text = highBits >= 0x80 ? this.text().replaceAll("\u2212", "-") : this.text();
    this.value = parseDecimal(text);
    this.written = unlessSafe(text, this.value);
    return true;
  }

  text(): string {
    return decoder.decode(this.#bytes.subarray(this.#start, this.#at));
  }

  /** Whether the present token is digits alone, of which the first is not 0. */
  isPlainCount(): boolean {
    for (let at = this.#start; at < this.#at; at++) if ((this.#bytes[at] - ZERO) >>> 0 > 9) return false;
    return this.#bytes[this.#start] !== ZERO;
  }

  /** The present token's value, if it keeps to `rule`. It is the `field` of `thing` number `index` + 1. */
  expect(rule: Rule, field: string, thing: string, index: number = -1): number {
    const fault = breach(rule, this.value, this.written);
    if (fault === undefined) return this.value;
    const text = this.text();
    const hint = /^[+-]?\d+,\d+$/.test(text) ? ", with a point and no comma" : "";
    return this.refuse(index < 0 ? thing : `${thing} ${index + 1}`, `${field} is ${quote(text)}, but ${fault}${hint}`);
  }

  refuse(thing: string, cause: string): never {
    throw new this.#Fault(`Cannot read ${thing} (line ${this.line}): ${cause}`);
  }

  #refuseLong(start: number): never {
    const text = decoder.decode(this.#bytes.subarray(start, start + LONGEST_TOKEN));
    this.refuse("a value", `${quote(text)} is longer than ${count(LONGEST_TOKEN, "character")}`);
  }

  #refuseBlank(): never {
    this.refuse("further", `there are more than ${count(LONGEST_BLANK, "blank character")} in a row`);
  }
}

/** Overwrites Unicode's other spaces with plain ones, and tells whether there were any. */
function blankWideSpaces(token: Uint8Array): boolean {
  let found = false;
  for (let at = 0; at < token.length; at++) {
    // A lone 0xA0 is the non-breaking space of Windows-1252, and a stray byte-order mark decodes to nothing.
    const length = token[at] >= 0xe0 ? 3 : token[at] >= 0xc0 ? 2 : 1;
    if (token[at] === 0xa0 || /^(\s|)$/.test(decoder.decode(token.subarray(at, at + length)))) {
      token.fill(SPACE, at, at + length);
      found = true;
    }
    at += length - 1;
  }
  return found;
}
