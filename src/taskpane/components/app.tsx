import { FluentProvider, makeStyles } from "@fluentui/react-components";
import { useId, useState } from "react";
import type { Pane } from "../state/pane";
import type { View } from "../views/view";
import { ComparePage } from "./compare-page";
import { LazyView } from "./lazy-view";
import { ResultsPage } from "./results-page";
import { SetupPage } from "./setup-page";
import { Tabs } from "./tabs";
import { AppearanceContext, useAppearance } from "./theme";

const PAGES = ["Set up", "Results", "Compare"];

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

  function show(next: string) {
    setPage(next);
    setup.setShown(next === "Set up");
    insertion.dismiss();
  }

  function estimate() {
    void estimation.estimate(setup.basis());
    show("Results");
  }

  function findBestModel() {
    void modelComparison.run(setup.basis());
    show("Compare");
  }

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
          {page === "Set up" && <SetupPage pane={pane} onEstimate={estimate} onFindBestModel={findBestModel} />}
          {page === "Results" && <ResultsPage pane={pane} onSetUp={() => show("Set up")} />}
          {page === "Compare" && <ComparePage pane={pane} onEstimate={estimate} />}
          {view && <LazyView key={view.name} view={view} pane={pane} show={show} />}
        </div>
      </FluentProvider>
    </AppearanceContext>
  );
}
