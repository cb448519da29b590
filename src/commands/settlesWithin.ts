/** Waits for the work, but no longer than this. The work carries on either way. */
export function settlesWithin(work: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, milliseconds, false);
    void work.then(() => resolve(true), reject).finally(() => clearTimeout(timer));
  });
}
