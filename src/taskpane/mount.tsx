import { startTransition } from "react";
import { createRoot } from "react-dom/client";
import type { Engine } from "../formulas/engine";
import { App } from "./components/app";
import { describeAside } from "./reader";
import { endingWith } from "./state/ending";
import { createPane } from "./state/pane";
import { VIEWS } from "./views";
import type { View } from "./views/view";
import type { Workbook } from "./workbook";

export interface PaneHost {
  readonly workbook: Workbook;
  readonly engine: Engine;
  /** The host's own theme. Where it has none, the system's is followed. */
  readonly isDark?: () => boolean | undefined;
  /** Views that only this host has. They come last. */
  readonly views?: readonly View[];
}

/** Fills the element, which must have a height, with the task pane. Returns a function that takes it away again. */
export function mountPane(element: HTMLElement, { workbook, engine, isDark, views = [] }: PaneHost): () => void {
  const ending = new AbortController();
  const pane = createPane(workbook, endingWith(engine, ending.signal), describeAside);
  void pane.setup.start();
  const root = createRoot(element);
  // As a transition, the first render gives way to other work every few milliseconds.
  startTransition(() => root.render(<App pane={pane} views={[...VIEWS, ...views]} isDark={isDark} />));
  return () => {
    root.unmount();
    pane.setup.stop();
    ending.abort();
  };
}
