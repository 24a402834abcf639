import { useEffect, useState } from "react";
import { explain } from "../state/store";

type Outcome<Value> = { readonly value?: Value; readonly problem?: string };

/** What some work gives, or why it gave nothing; undefined until then. New work, or leaving the page, aborts it. */
export function useOutcome<Value>(work: (signal: AbortSignal) => Promise<Value>): Outcome<Value> | undefined {
  const [ended, setEnded] = useState<Outcome<Value> & { readonly work: unknown }>();
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    void work(signal)
      .then(
        (value) => ({ value }),
        (error) => ({ problem: explain(error) }),
      )
      .then((outcome) => signal.aborted || setEnded({ work, ...outcome }));
    return () => controller.abort();
  }, [work]);
  return ended?.work === work ? ended : undefined;
}
