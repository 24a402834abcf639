import type { Control, Engine } from "../../formulas/engine";

/** The engine, with all the work that is given to it ended by one signal. */
export function endingWith(engine: Engine, end: AbortSignal): Engine {
  async function until<Value>(control: Control | undefined, work: (control: Control) => Promise<Value>) {
    const either = new AbortController();
    const signals = control?.signal ? [end, control.signal] : [end];
    const abort = () => either.abort(signals.find(({ aborted }) => aborted)?.reason);
    if (signals.some(({ aborted }) => aborted)) abort();
    for (const signal of signals) signal.addEventListener("abort", abort);
    try {
      return await work({ ...control, signal: either.signal });
    } finally {
      for (const signal of signals) signal.removeEventListener("abort", abort);
    }
  }
  return {
    fit: (returns, request, control) => until(control, (joined) => engine.fit(returns, request, joined)),
    run: (name, args, control) => until(control, (joined) => engine.run(name, args, joined)),
  };
}
