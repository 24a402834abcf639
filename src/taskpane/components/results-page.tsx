import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { fitSheet } from "../sheets/fit-sheet";
import type { Result } from "../state/estimation";
import type { Pane } from "../state/pane";
import { headlines } from "../state/summary";
import { ChartSection } from "./chart-section";
import { Diagnostics } from "./diagnostics";
import { Estimates } from "./estimates";
import { Optima } from "./optima";
import { InsertionOutcome, Message, Page, Section } from "./parts";
import { SearchingPage } from "./progress";
import { Cautions, NoResult, ResultHeading } from "./result-heading";
import { Staleness } from "./staleness";
import { useShared } from "./styles";
import { useStore } from "./use-store";

const useStyles = makeStyles({
  headlines: {
    display: "flex",
    justifyContent: "space-between",
    gap: "8px",
    margin: 0,
    "& dd": { margin: 0, fontSize: "18px", lineHeight: "26px", fontWeight: tokens.fontWeightSemibold },
    "& dd, & dt": { whiteSpace: "nowrap" },
  },
});

function Summary({ pane, result }: { pane: Pane; result: Result }) {
  const [styles, shared] = [useStyles(), useShared()];
  return (
    <Section>
      <ResultHeading pane={pane} result={result} />
      <dl className={mergeClasses(shared.card, styles.headlines)}>
        {headlines(result).map(([label, value]) => (
          <div key={label}>
            <dt className={shared.note}>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <Cautions result={result} />
    </Section>
  );
}

export function ResultsPage(props: { pane: Pane; onEstimate(): void; onSetUp(): void }) {
  const { pane } = props;
  const { estimation, insertion, engine } = pane;
  const { progress, result, search, problem } = useStore(estimation);
  const { busy } = useStore(insertion);
  if (progress) return <SearchingPage progress={progress} onCancel={() => estimation.cancel()} />;
  if (!result || !search) return <NoResult {...props} />;

  const insert = (frozen: boolean) =>
    insertion.insert((withChart) => fitSheet(result, engine, { frozen, withChart }), frozen ? undefined : result.live);

  return (
    <Page
      messages={
        <>
          <Staleness pane={pane} />
          {problem && <Message intent="error">{problem} The earlier result is still shown.</Message>}
          <InsertionOutcome insertion={insertion} />
        </>
      }
      actions={
        <>
          <Button appearance="primary" disabledFocusable={busy} onClick={() => void insert(false)}>
            Insert formulas
          </Button>
          <Button disabledFocusable={busy} onClick={() => void insert(true)}>
            Insert values
          </Button>
        </>
      }
    >
      <Summary pane={pane} result={result} />
      <ChartSection pane={pane} result={result} />
      <Estimates result={result} />
      <Diagnostics pane={pane} result={result} />
      <Optima pane={pane} search={search} rank={result.rank} />
    </Page>
  );
}
