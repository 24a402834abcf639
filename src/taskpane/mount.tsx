import { startTransition } from "react";
import { createRoot } from "react-dom/client";
import type { Engine } from "../formulas/engine";
import { App } from "./components/app";
import { describeAside } from "./reader";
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

/** Fills the element, which must have a height, with the task pane. */
export function mountPane(element: HTMLElement, { workbook, engine, isDark, views = [] }: PaneHost): void {
  const pane = createPane(workbook, engine, describeAside);
  void pane.setup.start();
  // As a transition, the first render gives way to other work every few milliseconds.
  startTransition(() => createRoot(element).render(<App pane={pane} views={[...VIEWS, ...views]} isDark={isDark} />));
}
