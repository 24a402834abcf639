import type { ComponentType } from "react";
import type { Pane } from "../state/pane";

export interface ViewProps {
  readonly pane: Pane;
  /** Goes to another tab, such as "Set up". */
  show(name: string): void;
}

/** A tab after the pane's own. Its code is fetched when it is first opened. */
export interface View {
  readonly name: string;
  load(): Promise<ComponentType<ViewProps>>;
}
