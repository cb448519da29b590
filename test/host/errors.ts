/** A refusal that real Excel would also give, with one of its documented codes. */
export class Refusal extends Error {
  constructor(
    readonly code: string,
    message = code,
  ) {
    super(message);
  }
}

/** Anything thrown that is not a `Refusal` fails the test, even if the add-in swallows the error. */
export function notModelled(what: string): never {
  throw new Error(`The stand-in Excel does not model ${what}.`);
}
