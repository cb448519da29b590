import { listOf } from "../../sheet/phrases";
import type { Source } from "../cells/source";

import type { InputName } from "./inputs";

/** What a message calls some inputs, after the start of a sentence. */
export function namesOf(source: Source, inputs: InputName[]): string {
  return listOf(
    inputs.map((input) => source.notes.nameOf(input).replace(/^\p{Lu}(?=\p{Ll}* )/u, (first) => first.toLowerCase())),
  );
}

/** "A, B or C". */
export function eitherOf(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} or ${items.at(-1)}` : items.join("");
}

export function percentText(share: number): string {
  return `${Number((100 * share).toPrecision(10))}%`;
}

/** Those of some inputs that the analyst has supplied. */
export function given(source: Source, inputs: readonly InputName[]): InputName[] {
  return inputs.filter((input) => source.has(input));
}

/** `rest` follows the input's name. */
export function warnAbout(source: Source, input: InputName, rest: string): void {
  source.notes.warn(`${source.notes.nameOf(input)} ${rest}`, source.names.get(input)?.address ?? null);
}

/** `rest` follows the input's name. */
export function refuseInput(source: Source, input: InputName, rest: string): null {
  source.refuse(input, `${source.notes.nameOf(input)} ${rest}`);
  return null;
}
