/** XML as a stream of events. No entity is expanded, and nothing that it points to is opened. */

import { InputError } from "../../model/errors.ts";
import { loadedPackage } from "../../model/packages.ts";
import { count, printable } from "../../model/wording.ts";
import { markedEncoding } from "./source.ts";

const DEEPEST = 256;
/** Characters in one tag or one text at most. */
const LONGEST_PART = 16 << 20;
/** The bytes that are parsed at a time. */
const SLICE = 1 << 16;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements go by their names without a prefix. `parent` is the name of the one around. */
export interface XmlHandlers {
  open?(name: string, attributes: Attributes, parent: string): void;
  /** `text` is what stands after the last element within. */
  close?(name: string, text: string, parent: string): void;
}

/** A parser that is given a text piece by piece. saxes must be loaded. */
export function xmlParser(what: string, { open, close }: XmlHandlers): { write(piece: string): void; end(): void } {
  const parser = new (loadedPackage("saxes").SaxesParser)();
  const refusal = (cause: string): InputError => new InputError(`Cannot read ${what}: ${cause}`);
  const path = [""];
  let text = "";
  let sinceTag = 0;
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "");
    // Many writers let a control character through, or put a line above the declaration. Neither leaves any doubt.
    if (/^disallowed character$|declaration must be at the start/.test(cause)) return;
    const advice = /entity/.test(cause) ? '. A plain "&" must be written "&amp;"' : "";
    throw refusal(`it is damaged or cut short, by line ${parser.line} (${printable(cause.slice(0, 100))})${advice}`);
  });
  parser.on("doctype", (definition) => {
    if (definition.includes("<!ENTITY")) throw refusal("it defines entities of its own, which we do not expand");
  });
  parser.on("opentag", (tag) => {
    const name = tag.name.slice(tag.name.indexOf(":") + 1);
    if (path.length > DEEPEST) throw refusal(`it is nested too deeply: more than ${count(DEEPEST, "level")}`);
    open?.(name, tag.attributes as Attributes, path[path.length - 1]);
    path.push(name);
    text = "";
    sinceTag = 0;
  });
  parser.on("text", (part) => text += part);
  parser.on("cdata", (part) => text += part);
  parser.on("closetag", () => {
    const name = path.pop()!;
    close?.(name, text, path[path.length - 1]);
    text = "";
  });
  function write(piece: string): void {
    parser.write(piece);
    sinceTag += piece.length;
    if (sinceTag > LONGEST_PART) {
      throw refusal(`a tag or a text in it is longer than ${count(LONGEST_PART, "character")}`);
    }
  }
  return { write, end: () => void parser.close() };
}

/** Parses a part of a workbook, a slice at each step, so that the caller may pause or stop. */
export function* stepThroughXml(bytes: Uint8Array, what: string, handlers: XmlHandlers): Generator<void> {
  const decoder = new TextDecoder(markedEncoding(String.fromCharCode(...bytes.subarray(0, 4))));
  const parser = xmlParser(what, handlers);
  for (let at = 0; at < bytes.length; at += SLICE) {
    yield parser.write(decoder.decode(bytes.subarray(at, at + SLICE), { stream: true }));
  }
  parser.end();
}

export function parseXml(...args: Parameters<typeof stepThroughXml>): void {
  for (const _ of stepThroughXml(...args));
}

/** Text in which markup stays text. The caller sees to the characters that XML cannot hold. */
export function withEntities(text: string): string {
  return /[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (character) => ENTITIES[character]) : text;
}
