import { listOf } from "../../sheet/phrases";
import type { Source } from "./source";

import type { InputName } from "../inputs/inputs";

/** What a message calls some inputs, after the start of a sentence. */
export function namesOf(source: Source, inputs: InputName[]): string {
  return listOf(
    inputs.map((input) => source.notes.nameOf(input).replace(/^\p{Lu}(?=\p{Ll}* )/u, (first) => first.toLowerCase())),
  );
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

/** `rest` follows the input's name. Gives true where the analyst has chosen the other way to read it. */
export function doubtInput(
  source: Source,
  input: InputName,
  rest: string,
  other?: { role: string; label: string },
): boolean {
  return source.notes.doubt(
    input,
    `${source.notes.nameOf(input)} ${rest}`,
    source.names.get(input)?.areas.at(0) ?? null,
    other,
  );
}

/** `rest` follows the input's name. */
export function refuseInput(source: Source, input: InputName, rest: string): null {
  source.refuse(input, `${source.notes.nameOf(input)} ${rest}`);
  return null;
}
