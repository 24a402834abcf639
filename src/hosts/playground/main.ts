import type { FUniver } from "@univerjs/presets";
import { browserEngine } from "../browser/engine";
import { createCalculator } from "./calculator";
import { Desk } from "./desk";
import { element } from "./elements";
import { offerImports } from "./files/importing";
import { offerSaving } from "./files/saving";
import { createGrid } from "./grid";
import { offerRegionKey } from "./keyboard";
import "./page.css";
import { offerSavedWork } from "./saved/list";

declare global {
  interface Window {
    /** For the browser's console, and for tests. */
    univerAPI: FUniver;
  }
}

const calculator = createCalculator(browserEngine);
const grid = createGrid(element("#sheet", HTMLElement), calculator.calculate);
window.univerAPI = grid.api;

offerRegionKey(grid.focus);

void Desk.start(grid, browserEngine).then((desk) => {
  calculator.attach(grid.api);
  offerImports(desk);
  offerSaving(desk);
  offerSavedWork(desk);
  for (const button of document.querySelectorAll<HTMLButtonElement>("#top button")) button.disabled = false;
});
