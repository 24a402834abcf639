import type { FUniver } from "@univerjs/presets";
import { mountPane } from "../../taskpane/mount";
import { browserEngine } from "../browser/engine";
import { createCalculator } from "./calculator";
import { element } from "./elements";
import { createGrid } from "./grid";
import { offerImports } from "./importing";
import "./page.css";
import { UniverWorkbook } from "./pane/workbook";
import { sampleWorkbook } from "./sample-workbook";

declare global {
  interface Window {
    /** For the browser's console, and for tests. */
    univerAPI: FUniver;
  }
}

const calculator = createCalculator(browserEngine);
const grid = createGrid(element("#sheet", HTMLElement), calculator.calculate);
window.univerAPI = grid.api;

const workbook = new UniverWorkbook(grid, grid.api.createWorkbook(sampleWorkbook()), () => undefined);
calculator.attach(grid.api);
offerImports(workbook);
mountPane(element("#pane", HTMLElement), { workbook, engine: browserEngine });
