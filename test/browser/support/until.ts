/** Waits for something to become true of the stand-in workbook. */
export async function until(condition: () => unknown, patienceMs = 60_000): Promise<void> {
  const deadline = Date.now() + patienceMs;
  while (!condition()) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
}
