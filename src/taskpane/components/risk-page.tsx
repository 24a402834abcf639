import { Button, Field, Input, makeStyles, mergeClasses, Select } from "@fluentui/react-components";
import { useLayoutEffect } from "react";
import { capitalised } from "../format";
import { riskSheet } from "../sheets/risk-sheet";
import { backtestOf, canBacktest, levelSetting } from "../state/backtest";
import type { Result } from "../state/estimation";
import type { Pane } from "../state/pane";
import { lossesOf } from "../state/risk";
import { readHorizon, readLevel, readPosition } from "../state/risk-form";
import { attempt } from "../state/store";
import { unitsOf } from "../wording";
import { BacktestSection } from "./backtest-section";
import { LossTable } from "./loss-table";
import { InsertionOutcome, Message, Page, Section } from "./parts";
import { SearchingPage } from "./progress";
import { Cautions, NoResult, ResultHeading } from "./result-heading";
import { Staleness } from "./staleness";
import { useShared } from "./styles";
import { useStore } from "./use-store";

const useStyles = makeStyles({
  fields: {
    display: "grid",
    gridTemplateColumns: "72px 92px minmax(0, 1fr)",
    gap: "6px",
    // Room for a level of 99.95, and for a horizon of 120 months.
    "& .fui-Input": { paddingRight: "6px" },
    "& input": { paddingLeft: "8px", paddingRight: 0 },
  },
  unit: { whiteSpace: "nowrap" },
});

interface RiskPageProps {
  readonly pane: Pane;
  onEstimate(): void;
  onFindBestModel(): void;
  onSetUp(): void;
}

function Risk({ pane, result, onFindBestModel }: RiskPageProps & { result: Result }) {
  const [styles, shared] = [useStyles(), useShared()];
  const { setup, insertion, risk, estimation } = pane;
  const { risk: form } = useStore(setup);
  const { busy } = useStore(insertion);
  const { problem } = useStore(estimation);
  const [level, horizon, position] = [
    attempt(() => readLevel(form.level)),
    attempt(() => readHorizon(form.horizon)),
    attempt(() => readPosition(form.position)),
  ];
  const [confidence, steps, kind] = [level.value, horizon.value, form.window];

  // Before the page is painted, so that no figure is seen beside inputs that it does not belong to.
  useLayoutEffect(() => {
    if (confidence === undefined || steps === undefined) return;
    risk.losses.derive([result, confidence, steps], (context) =>
      lossesOf(result, levelSetting(confidence), steps, context),
    );
    if (canBacktest(result))
      risk.backtest.derive([result, confidence, kind], (context) => backtestOf(result, confidence, context, kind));
  }, [risk, result, confidence, steps, kind]);

  const losses = useStore(risk.losses);
  const backtest = useStore(risk.backtest);
  const isReadable = confidence !== undefined && steps !== undefined;
  const contents = isReadable &&
    losses.value &&
    position.value !== undefined &&
    !backtest.progress && {
      losses: losses.value,
      position: position.value,
      backtest: canBacktest(result) ? backtest.value : undefined,
    };
  const { period, areFractions } = unitsOf(result);

  const field = (name: "level" | "horizon" | "position", refusal?: string, unit?: string) => (
    <Field label={capitalised(name)}>
      <Input
        className={shared.shrink}
        inputMode="decimal"
        aria-invalid={refusal !== undefined}
        contentAfter={unit && <span className={mergeClasses(shared.note, styles.unit)}>{unit}</span>}
        value={form[name]}
        onChange={(_, { value }) => setup.setRisk({ ...form, [name]: value })}
      />
    </Field>
  );
  const refusal = level.refusal ?? horizon.refusal ?? position.refusal;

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
        <Button
          appearance="primary"
          disabledFocusable={busy || !contents}
          onClick={() =>
            contents && void insertion.insert((withChart) => riskSheet(result, contents, withChart), result.live)
          }
        >
          Insert formulas
        </Button>
      }
    >
      <Section>
        <ResultHeading pane={pane} result={result} />
        <div className={styles.fields}>
          {field("level", level.refusal, "%")}
          {field("horizon", horizon.refusal, `${period}s`)}
          {field("position", position.refusal)}
        </div>
        {!result.prepared.series.prices && (
          <Field label="The returns are" orientation="horizontal">
            <Select
              className={shared.shrink}
              value={areFractions ? "decimals" : "percent"}
              onChange={(_, { value }) => estimation.setUnits(value === "decimals")}
            >
              <option value="decimals">Decimals: 0.01 is 1%</option>
              <option value="percent">Percent: 1 is 1%</option>
            </Select>
          </Field>
        )}
        {refusal && <Message intent="error">{refusal}</Message>}
        {isReadable && <LossTable work={risk.losses} result={result} level={confidence} position={position.value} />}
        <Cautions result={result} />
      </Section>
      {isReadable && (
        <BacktestSection
          work={risk.backtest}
          result={result}
          kind={kind}
          onKind={(window) => setup.setRisk({ ...form, window })}
          onFindBestModel={onFindBestModel}
        />
      )}
    </Page>
  );
}

export function RiskPage(props: RiskPageProps) {
  const { estimation } = props.pane;
  const { progress, result } = useStore(estimation);
  if (progress) return <SearchingPage progress={progress} onCancel={() => estimation.cancel()} />;
  return result ? <Risk {...props} result={result} /> : <NoResult {...props} />;
}
