import { element } from "./elements";

const CONTROLS = ":is(a[href], button, input, select, [tabindex]):not([tabindex='-1'], [hidden], :disabled)";

/** In the grid, Tab moves between cells. As in Excel, F6 goes round the grid, the pane and the buttons instead. */
export function offerRegionKey(focusGrid: () => void): void {
  const regions = ["body > main", "#pane", "#top"].map((selector) => element(selector, HTMLElement));
  const lastUsed = new Map<HTMLElement, HTMLElement>();

  function focus(region: HTMLElement): void {
    if (region === regions[0]) return focusGrid();
    for (const control of [lastUsed.get(region), ...region.querySelectorAll<HTMLElement>(CONTROLS)]) {
      control?.focus();
      if (region.contains(document.activeElement)) return;
    }
  }

  function onKey(event: KeyboardEvent): void {
    if (event.key !== "F6" || event.altKey || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const focused = document.activeElement;
    // Univer keeps some of its elements outside the grid's own.
    const here = Math.max(
      0,
      regions.findIndex((region) => region.contains(focused)),
    );
    if (focused instanceof HTMLElement) lastUsed.set(regions[here], focused);
    focus(regions[(here + (event.shiftKey ? regions.length - 1 : 1)) % regions.length]);
  }
  window.addEventListener("keydown", onKey, { capture: true });
}
