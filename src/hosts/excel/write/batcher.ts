/** Excel on the web refuses a request over 5 MB. The margin covers escaping, and text outside ASCII. */
export const BYTES_PER_BATCH = 1_000_000;
/** A generous measure of the requests that find one range and set something on it. */
export const RANGE_BYTES = 1000;

/** Sends the queued changes whenever more would make the request too large. */
export class Batcher {
  private queuedBytes = 0;

  constructor(private readonly context: Excel.RequestContext) {}

  /** Call before queuing changes of about this size. */
  async makeRoom(bytes: number): Promise<void> {
    if (this.queuedBytes + bytes > BYTES_PER_BATCH) await this.send();
    this.queuedBytes += bytes;
  }

  /** Hands over a grid a few rows at a time, each with the index of its first row. */
  async inPieces<T>(grid: T[][], queue: (rows: T[][], firstRow: number) => void): Promise<void> {
    let start = 0;
    while (start < grid.length) {
      let [end, bytes] = [start, 0];
      while (end < grid.length && bytes < BYTES_PER_BATCH / 4) bytes += JSON.stringify(grid[end++]).length;
      await this.makeRoom(bytes + RANGE_BYTES);
      queue(grid.slice(start, end), start);
      start = end;
    }
  }

  async send(): Promise<void> {
    this.queuedBytes = 0;
    await this.context.sync();
  }
}
