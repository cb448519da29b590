/** Points part of the way through the stages, by rising weight. */
export class States {
  length = 0;
  weights = new Float64Array(0);
  values = new Float64Array(0);
  counts = new Int32Array(0);
  /** Each one's last change, as a place in the trail, or −1. */
  ends = new Int32Array(0);

  /** Empties the list, and leaves room for this many. */
  reset(room: number): void {
    this.length = 0;
    if (room <= this.ends.length) return;
    const size = Math.ceil(1.5 * room) + 64;
    [this.weights, this.values] = [new Float64Array(size), new Float64Array(size)];
    [this.counts, this.ends] = [new Int32Array(size), new Int32Array(size)];
  }

  push(weight: number, value: number, count: number, end: number): void {
    const at = this.length++;
    this.weights[at] = weight;
    this.values[at] = value;
    this.counts[at] = count;
    this.ends[at] = end;
  }

  /** How many weigh no more than this. */
  countUpTo(weight: number): number {
    let low = 0;
    for (let high = this.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.weights[middle] <= weight) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** The changes that states have made. Each entry is an option, and the entry made before it. */
export class Trail {
  length = 0;
  private entries = new Int32Array(512);

  add(option: number, previous: number): number {
    if (2 * this.length === this.entries.length) {
      const longer = new Int32Array(2 * this.entries.length);
      longer.set(this.entries);
      this.entries = longer;
    }
    this.entries[2 * this.length] = option;
    this.entries[2 * this.length + 1] = previous;
    return this.length++;
  }

  optionsTo(end: number): number[] {
    const options: number[] = [];
    for (; end >= 0; end = this.entries[2 * end + 1]) options.push(this.entries[2 * end]);
    return options;
  }
}

/** Puts a value in place of the least in a heap whose root is its least. */
export function replaceLeast(heap: Float64Array, value: number): void {
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1] < heap[child]) child++;
    if (heap[child] >= value) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = value;
}
