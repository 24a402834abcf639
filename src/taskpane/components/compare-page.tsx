import { Button, Link } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { decimals, duration } from "../format";
import { modelsSheet, optimizersSheet } from "../sheets/table-sheets";
import type { Basis } from "../state/basis";
import type { Comparison, ModelRow, OptimizerRow } from "../state/comparison";
import { withModel } from "../state/form";
import type { Pane } from "../state/pane";
import { nameOf } from "../state/source";
import { bestModelSentence, optimizersSentence } from "../state/summary";
import { candidateLabel, modelTitle, optimizerLabel } from "../wording";
import type { SheetPlan } from "../workbook";
import { Grid } from "./grid";
import { InsertButton, InsertionOutcome, Message, Page, Section, useFocusIfLost } from "./parts";
import { ProgressLine } from "./progress";
import { OutOfDate } from "./staleness";
import { useShared } from "./styles";
import { useStore } from "./use-store";

const MODELS_LISTED_FIRST = 6;
const NOTE_COLUMN = 6;

interface ComparisonProps<Row> {
  readonly pane: Pane;
  readonly comparison: Comparison<Row>;
  readonly title: string;
  readonly action: string;
  readonly introduction: string;
  sentence(rows: readonly Row[], basis: Basis): string;
  table(rows: readonly Row[]): ReactNode;
  sheet(basis: Basis, rows: readonly Row[]): SheetPlan;
}

function ComparisonSection<Row>({ pane, comparison, title, ...props }: ComparisonProps<Row>) {
  const { setup, insertion } = pane;
  const shared = useShared();
  const { progress, rows, basis, problem } = useStore(comparison);
  const button = useFocusIfLost<HTMLButtonElement>();
  return (
    <Section title={title}>
      <p className={shared.note}>{props.introduction}</p>
      <Button ref={button} onClick={() => (progress ? comparison.cancel() : void comparison.run(setup.basis()))}>
        {progress ? "Cancel" : props.action}
      </Button>
      {progress && <ProgressLine progress={progress} noun="fit" />}
      {problem && <Message intent="error">{problem}</Message>}
      {basis && <OutOfDate pane={pane} basis={basis} action="Compare again" run={(it) => void comparison.run(it)} />}
      {basis && (
        <p className={shared.sentence} role="status">
          {props.sentence(rows, basis)}
        </p>
      )}
      {rows.length > 0 && props.table(rows)}
      {basis && (
        <InsertButton
          insertion={insertion}
          what={title.toLowerCase()}
          onClick={() => void insertion.insert(() => props.sheet(basis, rows), basis.live)}
        />
      )}
    </Section>
  );
}

/** A name, with its status under it if that is anything but `converged`. */
function Named({ name, status }: { name: string; status: number | string }) {
  const { note } = useShared();
  return (
    <>
      {name} {status !== "converged" && <div className={note}>{status}</div>}
    </>
  );
}

function ModelTable({ rows, onUse }: { rows: readonly ModelRow[]; onUse(model: string, distribution: string): void }) {
  const [all, setAll] = useState(false);
  const { note } = useShared();
  const listed = rows.slice(0, all ? undefined : MODELS_LISTED_FIRST).map(([model, distribution, , , bic, status]) => {
    const name = candidateLabel(model, distribution);
    const use = (
      <Link key="use" aria-label={`Use ${name}`} onClick={() => onUse(String(model), String(distribution))}>
        Use
      </Link>
    );
    const figures = typeof bic === "number" ? [decimals(bic, 1), decimals(bic - Number(rows[0][4]), 1), use] : [];
    return { key: name, cells: [<Named key="name" name={name} status={status} />, ...figures] };
  });
  const remark = rows[0][NOTE_COLUMN];
  return (
    <>
      {remark && <Message intent="warning">{remark}</Message>}
      <Grid name="Ranking by BIC" headings={["Model", "BIC", "Behind", "Action"]} rows={listed} />
      <span className={note}>
        <Link inline onClick={() => setAll(!all)}>
          {all ? "List fewer" : `List all ${rows.length}`}
        </Link>
      </span>
    </>
  );
}

function OptimizerTable({ rows }: { rows: readonly OptimizerRow[] }) {
  const listed = rows.map(({ optimizer, fit, milliseconds }) => ({
    key: optimizer,
    cells: [
      <Named key="name" name={optimizerLabel(optimizer)} status={fit.status} />,
      decimals(fit.logLikelihood, 3),
      duration(milliseconds),
    ],
  }));
  return <Grid name="Optimisers" headings={["Optimiser", "Log-likelihood", "Time"]} rows={listed} />;
}

export function ComparePage({ pane, onEstimate }: { pane: Pane; onEstimate(): void }) {
  function estimateWith(model: string, distribution: string) {
    pane.setup.setForm(withModel(pane.setup.get().form, model, distribution));
    onEstimate();
  }
  return (
    <Page messages={<InsertionOutcome insertion={pane.insertion} />}>
      <ComparisonSection
        pane={pane}
        comparison={pane.modelComparison}
        title="Models"
        action="Find the best model"
        introduction="Fits every model with every distribution, by the automatic search and within the default bounds."
        sentence={(rows, { cells }) => bestModelSentence(rows, nameOf(cells))}
        table={(rows) => <ModelTable rows={rows} onUse={estimateWith} />}
        sheet={modelsSheet}
      />
      <ComparisonSection
        pane={pane}
        comparison={pane.optimizerComparison}
        title="Optimisers"
        action="Compare optimisers"
        introduction="Runs each optimiser in turn on the chosen model, from the same starts."
        sentence={(rows, { prepared }) => optimizersSentence(rows, modelTitle(prepared.request.specification))}
        table={(rows) => <OptimizerTable rows={rows} />}
        sheet={optimizersSheet}
      />
    </Page>
  );
}
