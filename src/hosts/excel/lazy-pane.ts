import type { Engine } from "../../formulas/engine";

/** Where Excel does not say whether the pane is showing, formulas get this head start before it loads anyway. */
const HEAD_START_MS = 1500;

/** What `Office.onReady` also reports in a shared runtime. */
interface Startup {
  readonly host: unknown;
  readonly addin?: { readonly visibilityMode?: string } | null;
}

/** The pane is most of the add-in's weight, and a workbook that only recalculates never needs it. */
export function loadPaneWhenShown(engine: Engine): void {
  let loading: Promise<void> | undefined;

  async function open(): Promise<void> {
    // The two largest libraries are asked for by themselves, so that each is compiled in a task of its own.
    const [{ openPane }] = await Promise.all([
      import(/* webpackChunkName: "pane" */ "./pane"),
      import(/* webpackChunkName: "pane-react" */ "react-dom/client"),
      import(/* webpackChunkName: "pane-plots" */ "uplot"),
    ]);
    const element = document.getElementById("pane");
    if (element) openPane(element, engine);
  }

  function show(): void {
    loading ??= open().catch((error: unknown) => {
      console.error(error);
      loading = undefined;
      say("The pane could not be loaded. Check the connection and click here, or reopen the workbook.");
    });
  }

  void Office.onReady().then(({ host, addin }: Startup) => {
    if (!host) return say("This page is an Excel add-in. Open it from the GARCH button on Excel's Home tab.");
    if (addin?.visibilityMode === "Taskpane") show();
    else if (addin?.visibilityMode !== "Hidden") setTimeout(show, HEAD_START_MS);
    // Should Excel's word be lost, a pane that the user can reach is evidently showing.
    for (const event of ["pointermove", "pointerdown", "keydown"]) window.addEventListener(event, show);
    return Office.addin
      .onVisibilityModeChanged(({ visibilityMode }) => visibilityMode === Office.VisibilityMode.taskpane && show())
      .then(undefined, show);
  });
}

function say(text: string): void {
  document.getElementById("notice")?.replaceChildren(text);
}
