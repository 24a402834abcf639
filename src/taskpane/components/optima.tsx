import { Button, Link } from "@fluentui/react-components";
import { useState } from "react";
import { showCount } from "../../formulas/values";
import { brief, counted, decimals } from "../format";
import { optimaSheet } from "../sheets/table-sheets";
import type { EstimationState } from "../state/estimation";
import type { Pane } from "../state/pane";
import { optimizerLabel } from "../wording";
import { Fold, InsertButton } from "./parts";
import { PlotView } from "./plot-view";
import { Grid } from "./grid";
import { useShared } from "./styles";

const ROWS_AT_A_TIME = 8;

interface OptimaProps {
  readonly pane: Pane;
  readonly search: NonNullable<EstimationState["search"]>;
  /** Of the optimum on show. */
  readonly rank: number;
}

/** How the starts fared, and the distinct optima, any of which can be shown and then inserted. */
export function Optima({ pane: { estimation, insertion }, search: { best, plot }, rank }: OptimaProps) {
  const shared = useShared();
  const [listed, setListed] = useState(ROWS_AT_A_TIME);
  const { optima, starts, startsAtBest, optimizer } = best.fit;
  const rows = optima.slice(0, listed).map((optimum, index) => ({
    key: index,
    title: Object.entries(optimum.parameters)
      .map(([name, value]) => `${name} ${brief(value)}`)
      .join(", "),
    cells: [
      index + 1,
      decimals(optimum.logLikelihood, 3),
      showCount(optimum.starts),
      <Link
        key="show"
        aria-label={`${index === rank ? "Shown:" : "Show"} optimum ${index + 1}`}
        disabledFocusable={index === rank}
        disabled={index === rank}
        onClick={() => void estimation.choose(index)}
      >
        {index === rank ? "Shown" : "Show"}
      </Link>,
    ],
  }));
  return (
    <Fold
      title="Optima"
      open={optima.length > 1}
      summary={`${showCount(optima.length)} found from ${counted(starts, "start")}`}
    >
      <p className={shared.sentence}>
        {starts === 1
          ? "One start was run. For a wider search, type a number of CUFGS iterations."
          : `${optimizerLabel(optimizer)} reached the best optimum from ${showCount(startsAtBest)} of ${showCount(starts)} starts.`}{" "}
        {optima.length > 1 && "Show another to see its charts or to insert it."}
      </p>
      {plot.x.length > 1 && <PlotView plot={plot} name="Log-likelihood of each start" height={140} />}
      <Grid name="Distinct optima" headings={["Optimum", "Log-likelihood", "Starts", "Action"]} rows={rows} />
      <div className={shared.spread}>
        {!best.unfinished && (
          <InsertButton
            insertion={insertion}
            what="the list of optima"
            onClick={() => void insertion.insert(() => optimaSheet(best), best.live)}
          />
        )}
        {listed < optima.length && (
          <Button size="small" appearance="subtle" onClick={() => setListed(listed + 4 * ROWS_AT_A_TIME)}>
            List more
          </Button>
        )}
      </div>
    </Fold>
  );
}
