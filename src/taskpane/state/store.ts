import { Refusal } from "../../core/refusal";

/** Immutable state with subscribers, in the shape that React's useSyncExternalStore takes. */
export class Store<State extends object> {
  private readonly listeners = new Set<() => void>();

  constructor(private state: State) {}

  readonly get = (): State => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  protected set(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }
}

/** Work of which only the newest matters: beginning again aborts what went before. */
export class Newest {
  private controller = new AbortController();

  begin(): AbortSignal {
    this.abort();
    this.controller = new AbortController();
    return this.controller.signal;
  }

  abort(): void {
    this.controller.abort();
  }
}

/** What `read` gives, or the sentence with which it refuses. */
export function attempt<Value>(read: () => Value): { readonly value?: Value; readonly refusal?: string } {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}

/** The sentence to show for a failure. */
export function explain(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  return `Something went wrong: ${error instanceof Error ? error.message : String(error)}`;
}
