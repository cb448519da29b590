/** Progress can come far faster than anyone reads it. */
const PROGRESS_INTERVAL_MS = 100;

/** Observable state. Each update makes a new object, so listeners can compare by identity. */
export class Store<State> {
  private readonly listeners = new Set<() => void>();
  private pendingNotice: ReturnType<typeof setTimeout> | undefined;

  constructor(private current: State) {}

  get state(): State {
    return this.current;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  protected update(change: Partial<State>): void {
    this.current = { ...this.current, ...change };
    this.notify();
  }

  /** Changes the state now, and tells listeners of a burst of such changes only once. */
  protected updateQuietly(change: Partial<State>): void {
    this.current = { ...this.current, ...change };
    this.pendingNotice ??= setTimeout(() => this.notify(), PROGRESS_INTERVAL_MS);
  }

  private notify(): void {
    clearTimeout(this.pendingNotice);
    this.pendingNotice = undefined;
    for (const listener of this.listeners) listener();
  }
}
