import { SaxesParser } from "saxes";
import { refusal } from "../refusals";
import type { Archive } from "./archive";

export type Attributes = Partial<Record<string, string>>;

/** Elements go by their names without a prefix, so strict and transitional files read alike. */
export interface XmlListener {
  open(name: string, attributes: Attributes): void;
  text(text: string): void;
  close(name: string): void;
}

export interface XmlElement {
  name: string;
  parent: string | null;
  attributes: Attributes;
  text: string;
}

/** Slips that some writers make, and that leave no doubt about any value. */
const HARMLESS = /disallowed character\.|undefined entity|malformed character entity|XML declaration|"\]\]>"/;
/** No part of a workbook nests nearly so deep, and the parser holds every open element. */
const DEEPEST = 200;

const withoutPrefix = (name: string) => name.slice(name.indexOf(":") + 1);

/** Refuses XML that is broken or cut short. It expands no entity that the file defines. */
export function xmlParser(listener: XmlListener): { write(text: string): void; close(): void } {
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  let depth = 0;
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > DEEPEST) throw refusal("damaged");
    listener.open(withoutPrefix(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    listener.close(withoutPrefix(name));
  });
  parser.on("text", (text) => listener.text(text));
  parser.on("cdata", (text) => listener.text(text));
  parser.on("error", ({ message }) => {
    if (!HARMLESS.test(message)) throw refusal("damaged");
  });
  return parser;
}

export function readXml(archive: Archive, path: string, listener: XmlListener): void {
  const parser = xmlParser(listener);
  for (const text of archive.text(path)) parser.write(text);
  parser.close();
}

/** A part's elements of the given names, in order. A part that is missing or empty has none. */
export function readElements(archive: Archive, path: string, names: string[]): XmlElement[] {
  const found: XmlElement[] = [];
  const opened: XmlElement[] = [];
  if (!archive.sizeOf(path)) return found;
  readXml(archive, path, {
    open(name, attributes) {
      const element = { name, parent: opened.at(-1)?.name ?? null, attributes, text: "" };
      opened.push(element);
      if (names.includes(name)) found.push(element);
    },
    text(text) {
      if (opened.length > 0) opened[opened.length - 1].text += text;
    },
    close: () => opened.pop(),
  });
  return found;
}

export function isTrue(flag: string | undefined): boolean {
  return flag === "1" || flag?.toLowerCase() === "true";
}

/** Office writes a character that XML cannot hold as `_x000D_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
