/**
 * JSON of a bounded size. `JSON.parse` can take fifty times its text in memory, so the text is measured on its way in.
 */

import { InputError } from "../../model/errors.ts";
import { SITE_COUNT } from "../../model/rules.ts";
import { count, grouped, printable } from "../../model/wording.ts";

/** Room for the most sites, however the text is indented. */
const MOST_CHARACTERS = 128 << 20;
/** Room for a certificate's cases. */
const DEEPEST = 256;
const LONGEST_LIST = SITE_COUNT.most;
/** The bytes that are decoded at a time. */
const SLICE = 1 << 20;

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Array.from(
  '"\\,:[]{}',
  (mark) => mark.charCodeAt(0),
);

/** What one kind of file may hold in all. */
export interface JsonLimits {
  readonly values: number;
  /** Objects and arrays. */
  readonly containers: number;
  /** Different keys. */
  readonly keys: number;
}

/** For what we write ourselves: a result or a certificate. */
const OWN_LIMITS: JsonLimits = { values: 12_000_000, containers: 1_000_000, keys: 100_000 };

export type Json = { readonly [key: string]: unknown };

export function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function asObject(value: unknown): Json {
  return isObject(value) ? value : {};
}

/** JSON in which the controls that `JSON.stringify` lets through are escaped too, as a terminal acts on them. */
export function withoutControls(json: string): string {
  return json.replace(/[\x7f-\x9f]/g, printable);
}

/** The value of a result or a certificate, taken on trust to be a `Value`. `what` names it in a message. */
export async function parseJson<Value>(chunks: AsyncIterable<Uint8Array>, what: string): Promise<Value> {
  const text = await gatherJson(inUtf8(chunks), `${what}: its JSON`, OWN_LIMITS);
  try {
    return JSON.parse(text.trim());
  } catch (error) {
    throw new InputError(`Cannot read ${what} as JSON: ${printable((error as Error).message)}`);
  }
}

async function* inUtf8(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const utf8 = new TextDecoder();
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += SLICE) {
      yield utf8.decode(chunk.subarray(at, at + SLICE), { stream: true });
    }
  }
}

/** All of a JSON text, unless it passes a limit. `what` completes "Cannot read … has". */
export async function gatherJson(pieces: AsyncIterable<string>, what: string, limits: JsonLimits): Promise<string> {
  const census = new Census(what, limits);
  let text = "";
  for await (const piece of pieces) {
    census.take(piece);
    text += piece;
    if (text.length > MOST_CHARACTERS) {
      throw new InputError(`Cannot read ${what} is longer than ${count(MOST_CHARACTERS, "character")}`);
    }
  }
  return text;
}

/** Counts the parts of a JSON text. Whether it is well formed is for the parser to say. */
class Census {
  readonly #what: string;
  readonly #limits: JsonLimits;
  /** The commas so far of each container that is open. */
  readonly #commas = new Int32Array(DEEPEST + 1);
  /** A hash of each key, and of the latest string. */
  readonly #keys = new Set<number>();
  #hash = 0;
  #depth = 0;
  #values = 1;
  #containers = 0;
  #isInString = false;
  #isEscaped = false;

  constructor(what: string, limits: JsonLimits) {
    this.#what = what;
    this.#limits = limits;
  }

  take(text: string): void {
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (this.#isInString) {
        this.#isInString = this.#isEscaped || code !== QUOTE;
        this.#isEscaped = !this.#isEscaped && code === BACKSLASH;
        this.#hash = Math.imul(this.#hash, 131) + code << 2 >> 2;
      } else if (code === QUOTE) {
        this.#isInString = true;
        this.#hash = 0;
      } else if (code === COMMA) this.#addEntry();
      else if (code === COLON) this.#addKey();
      else if (code === OPEN_ARRAY || code === OPEN_OBJECT) this.#open();
      else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) this.#depth = Math.max(0, this.#depth - 1);
    }
  }

  #open(): void {
    const { containers } = this.#limits;
    if (++this.#depth > DEEPEST) throw this.#refusal(`is nested too deeply: more than ${count(DEEPEST, "level")}`);
    if (++this.#containers > containers) throw this.#refusal(`has more than ${grouped(containers)} objects and arrays`);
    this.#commas[this.#depth] = 0;
  }

  #addEntry(): void {
    const { values } = this.#limits;
    if (++this.#commas[this.#depth] >= LONGEST_LIST) {
      throw this.#refusal(`has a list of more than ${grouped(LONGEST_LIST)} entries`);
    }
    if (++this.#values > values) throw this.#refusal(`has more than ${count(values, "value")}`);
  }

  #addKey(): void {
    const { keys } = this.#limits;
    if (this.#keys.add(this.#hash).size > keys) throw this.#refusal(`has more than ${count(keys, "different key")}`);
  }

  #refusal(cause: string): InputError {
    return new InputError(`Cannot read ${this.#what} ${cause}`);
  }
}
