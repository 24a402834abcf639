import { FluentProvider, makeStyles } from "@fluentui/react-components";
import { useEffect, useId, useRef, useState } from "react";
import type { Pane } from "../state/pane";
import type { View } from "../views/view";
import { ComparePage } from "./compare-page";
import { LazyView } from "./lazy-view";
import { ResultsPage } from "./results-page";
import { RiskPage } from "./risk-page";
import { SetupPage } from "./setup-page";
import { Tabs } from "./tabs";
import { AppearanceContext, useAppearance } from "./theme";

const PAGES = ["Set up", "Results", "Risk", "Compare"];

const useStyles = makeStyles({
  root: { display: "flex", flexDirection: "column", height: "100%", "& .fui-Link": { fontSize: "inherit" } },
  page: { display: "flex", flexDirection: "column", flex: 1, minHeight: 0 },
});

interface AppProps {
  readonly pane: Pane;
  readonly views: readonly View[];
  readonly isDark?: () => boolean | undefined;
}

export function App({ pane, views, isDark }: AppProps) {
  const styles = useStyles();
  const appearance = useAppearance(isDark);
  const [page, setPage] = useState("Set up");
  const id = useId();
  const names = [...PAGES, ...views.map(({ name }) => name)];
  const view = views.find(({ name }) => name === page);
  const idOf = (name: string) => id + names.indexOf(name);
  const { setup, estimation, insertion, modelComparison } = pane;

  /** Where a model that is chosen under Compare is shown. */
  const afterCompare = useRef("Results");

  // Data that has just been opened is what the user means to work on, and an estimate under way is waiting for it.
  useEffect(
    () =>
      pane.workbook.onDataAdded?.(() => {
        if (estimation.get().progress || modelComparison.get().progress) return;
        setPage("Set up");
        setup.setShown(true);
        insertion.dismiss();
      }),
    [pane, setup, estimation, modelComparison, insertion],
  );

  function show(next: string) {
    if (page !== "Compare") afterCompare.current = page === "Risk" ? "Risk" : "Results";
    setPage(next);
    setup.setShown(next === "Set up");
    insertion.dismiss();
  }

  function estimate(shownOn: string) {
    void estimation.estimate(setup.basis());
    show(shownOn);
  }

  function findBestModel() {
    void modelComparison.run(setup.basis());
    show("Compare");
  }

  const ofResult = { pane, onEstimate: () => estimate(page), onSetUp: () => show("Set up") };

  return (
    <AppearanceContext value={appearance}>
      <FluentProvider
        theme={appearance.theme}
        className={styles.root}
        applyStylesToPortals={false}
        style={{ colorScheme: appearance.dark ? "dark" : "light" }}
      >
        <Tabs names={names} selected={page} idOf={idOf} onSelect={show} />
        <div className={styles.page} role="tabpanel" aria-labelledby={idOf(page)}>
          {page === "Set up" && (
            <SetupPage
              pane={pane}
              onEstimate={() => estimate("Results")}
              onFindBestModel={findBestModel}
              onPortfolio={() => show("Portfolio")}
            />
          )}
          {page === "Results" && <ResultsPage {...ofResult} />}
          {page === "Risk" && <RiskPage {...ofResult} onFindBestModel={findBestModel} />}
          {page === "Compare" && <ComparePage pane={pane} onEstimate={() => estimate(afterCompare.current)} />}
          {view && <LazyView key={view.name} view={view} pane={pane} show={show} />}
        </div>
      </FluentProvider>
    </AppearanceContext>
  );
}
