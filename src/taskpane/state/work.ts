import type { CallContext } from "../../formulas/definition";
import type { Engine } from "../../formulas/engine";
import { explain, Newest, Store } from "./store";

export interface WorkState<Value> {
  /** There while it runs. `planned` is 0 until the amount of work is known. */
  readonly progress?: { readonly done: number; readonly planned: number };
  readonly value?: Value;
  readonly problem?: string;
}

export type Job<Value> = (
  context: CallContext & { readonly signal: AbortSignal },
  report: (done: number, planned: number) => void,
) => Promise<Value>;

/** Long work that can be cancelled. Only the newest run counts, and the last value stays until another replaces it. */
export class Work<Value> extends Store<WorkState<Value>> {
  private readonly runs = new Newest();

  constructor(private readonly engine: Engine) {
    super({});
  }

  async run(job: Job<Value>): Promise<void> {
    const signal = this.runs.begin();
    const change = (changes: Partial<WorkState<Value>>) => void (signal.aborted || this.set(changes));
    change({ progress: { done: 0, planned: 0 }, problem: undefined });
    try {
      const value = await job({ engine: this.engine, signal }, (done, planned) =>
        change({ progress: { done, planned } }),
      );
      change({ progress: undefined, value });
    } catch (error) {
      change({ progress: undefined, value: undefined, problem: explain(error) });
    }
  }

  cancel(): void {
    this.runs.abort();
    this.set({ progress: undefined });
  }
}
