/** One thing that only a real Excel can show. */
export interface Check {
  title: string;
  /** What a failure means for the analyst, and what to do about it. */
  remedy: string;
  /** Throws if Excel fails it. The message is shown and reported, so it may speak of the scratch sheet alone. */
  run: () => Promise<void>;
}

export function expectSame(what: string, found: unknown, expected: unknown): void {
  const [seen, wanted] = [found, expected].map((value) => JSON.stringify(value) ?? "nothing");
  if (seen !== wanted) throw new Error(`${what} came back as ${seen}, not ${wanted}.`);
}
