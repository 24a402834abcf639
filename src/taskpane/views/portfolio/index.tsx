import { Button } from "@fluentui/react-components";
import { useEffect } from "react";
import { formatAddress } from "../../address";
import { Fold, InsertionOutcome, Message, Page, Section } from "../../components/parts";
import { ProgressLine } from "../../components/progress";
import { CellsChanged } from "../../components/staleness";
import { useShared } from "../../components/styles";
import { useStore } from "../../components/use-store";
import { candidateLabel } from "../../wording";
import type { ViewProps } from "../view";
import { DataSection, ModelSection, RiskInputs } from "./inputs";
import { CorrelationSections, RiskSection, rowOf } from "./results";
import { portfolioSheet } from "./sheet";
import { createPortfolio, type Fitted, type Portfolio } from "./state";

/** Why the figures shown may not be those of the form as it now is. */
function useDoubt(portfolio: Portfolio, fitted: Fitted | undefined): string | undefined {
  const form = useStore(portfolio);
  const { value: assets } = useStore(portfolio.assets);
  if (!fitted) return undefined;
  const address = formatAddress(fitted.cells.area);
  const isSame =
    assets?.input === fitted.input &&
    formatAddress(assets.cells.area) === address &&
    (["model", "distribution", "correlation"] as const).every((name) => form[name] === fitted[name]);
  return isSame
    ? undefined
    : `These figures are still those of ${candidateLabel(fitted.model, fitted.distribution)} on ${address}.`;
}

function Results({ portfolio, fitted }: { portfolio: Portfolio; fitted: Fitted }) {
  const { sentence } = useShared();
  const [status, warnings] = [rowOf(fitted, "status"), rowOf(fitted, "warnings")];
  return (
    <>
      {status !== "converged" && (
        <Section>
          <Message intent="warning">The fit did not converge ({status}). See the warnings below.</Message>
        </Section>
      )}
      <RiskSection portfolio={portfolio} fitted={fitted} />
      <RiskInputs portfolio={portfolio} names={fitted.panel.names} />
      <CorrelationSections portfolio={portfolio} fitted={fitted} />
      {warnings && (
        <Fold title="Warnings" open={String(warnings).length < 600}>
          <p className={sentence}>{warnings}</p>
        </Fold>
      )}
    </>
  );
}

export function PortfolioView({ pane }: ViewProps) {
  const { insertion } = pane;
  const portfolio = pane.kept(createPortfolio);
  const { value: assets } = useStore(portfolio.assets);
  const { value: fitted, progress, problem } = useStore(portfolio.fit);
  const { value: risk, progress: measuring } = useStore(portfolio.risk);
  const { weights } = useStore(portfolio);
  const { busy } = useStore(insertion);
  const doubt = useDoubt(portfolio, fitted);

  useEffect(() => portfolio.watch(), [portfolio]);

  function estimate() {
    insertion.dismiss();
    void portfolio.estimate();
  }

  function insert() {
    if (risk)
      void insertion.insert((withChart) => portfolioSheet(risk, portfolio.get().pair, withChart), risk.fitted.cells);
  }

  const form = (
    <>
      <DataSection portfolio={portfolio} />
      <ModelSection portfolio={portfolio} />
    </>
  );
  return (
    <Page
      messages={
        <>
          {progress && <ProgressLine progress={progress} noun="step" />}
          {problem && <Message intent="error">{problem}</Message>}
          {doubt && !progress && <Message intent="warning">{doubt} Estimate again.</Message>}
          {fitted &&
            !doubt &&
            !progress &&
            [fitted.cells, weights.kind === "range" && weights.cells].map(
              (cells, k) =>
                cells && <CellsChanged key={k} pane={pane} cells={cells} action="Estimate again" run={estimate} />,
            )}
          <InsertionOutcome insertion={insertion} />
        </>
      }
      actions={
        <>
          <Button
            appearance={progress || (fitted && !doubt) ? "secondary" : "primary"}
            disabledFocusable={!progress && !assets?.panel}
            onClick={progress ? () => portfolio.fit.cancel() : estimate}
          >
            {progress ? "Cancel" : "Estimate"}
          </Button>
          {fitted && !progress && (
            <Button
              appearance={doubt ? "secondary" : "primary"}
              disabledFocusable={busy || measuring !== undefined || risk?.fitted !== fitted}
              onClick={insert}
            >
              Insert formulas
            </Button>
          )}
        </>
      }
    >
      {fitted ? (
        <>
          <Fold title="Assets and model" summary={`${fitted.panel.names.length} assets`}>
            {form}
          </Fold>
          <Results portfolio={portfolio} fitted={fitted} />
        </>
      ) : (
        <>
          {form}
          {assets?.panel && <RiskInputs portfolio={portfolio} names={assets.panel.names} />}
        </>
      )}
    </Page>
  );
}
