import { Badge, Button, Field, Link, Select } from "@fluentui/react-components";
import { useMemo } from "react";
import { MINIMUM_OBSERVATIONS } from "../../core/limits";
import { backtestPlot } from "../figures/outlook";
import { capitalised, counted } from "../format";
import { rowOf } from "../sheets/calls";
import { type Backtest, canBacktest } from "../state/backtest";
import type { Result } from "../state/estimation";
import type { Derived } from "../state/risk";
import { WINDOW_KINDS, type WindowKind } from "../state/risk-form";
import { type Verdict, verdictOf } from "../state/verdict";
import { unitsOf } from "../wording";
import { Message, Section } from "./parts";
import { PlotView } from "./plot-view";
import { ProgressLine } from "./progress";
import { useShared } from "./styles";
import { useStore } from "./use-store";

const COLORS = {
  passes: "success",
  fails: "danger",
  unproven: "warning",
  green: "success",
  yellow: "warning",
  red: "danger",
} as const;

interface BacktestProps {
  readonly work: Derived<Backtest>;
  readonly result: Result;
  readonly kind: WindowKind;
  onKind(kind: WindowKind): void;
  onFindBestModel(): void;
}

function Badges({ outcome, basel }: Pick<Verdict, "outcome"> & Pick<Backtest, "basel">) {
  return (
    <span className={useShared().spread}>
      <Badge appearance="tint" color={COLORS[outcome]}>
        {capitalised(outcome)}
      </Badge>
      {basel && (
        <Badge appearance="tint" color={COLORS[basel.zone]}>
          Basel {basel.zone}
        </Badge>
      )}
    </span>
  );
}

function Tested({
  backtest,
  verdict,
  result,
  onFindBestModel,
}: BacktestProps & { backtest: Backtest; verdict: Verdict }) {
  const shared = useShared();
  const { period } = unitsOf(result);
  const plot = useMemo(() => backtestPlot(result, backtest), [result, backtest]);
  const { outcome, sentence, advice } = verdict;
  const { window, kind, refit, summary } = backtest;
  const warnings = rowOf(summary, "warnings");
  const returns = counted(window, "return");
  const sample = kind === "rolling" ? `the ${returns} before` : `all that came before, beginning with ${returns}`;
  return (
    <>
      <p className={shared.sentence} role="status">
        {sentence}
      </p>
      {advice && (
        <p className={shared.sentence}>
          {advice}{" "}
          {outcome === "fails" && (
            <Link inline onClick={onFindBestModel}>
              Find the best model
            </Link>
          )}
        </p>
      )}
      <PlotView plot={plot} name="Backtest chart" height={160} />
      <p className={shared.note}>
        Each {period}’s VaR is forecast out of sample. The model is estimated again every {counted(refit, period)}, on{" "}
        {sample}.{" "}
        {result.regressors &&
          `It uses that ${period}’s regressors, so the test is fair only if they were known before it.`}
      </p>
      {warnings && <Message intent="warning">{warnings}</Message>}
    </>
  );
}

export function BacktestSection(props: BacktestProps) {
  const { work, result, kind, onKind } = props;
  const shared = useShared();
  const { value, problem, progress } = useStore(work);
  if (!canBacktest(result)) {
    return (
      <Section title="Backtest">
        <p className={shared.sentence}>
          A backtest needs at least {2 * MINIMUM_OBSERVATIONS} returns, so this VaR is untested.
        </p>
      </Section>
    );
  }
  const verdict = value && verdictOf(value, unitsOf(result).period, result.fit.specification);
  return (
    <Section title="Backtest" aside={verdict && <Badges outcome={verdict.outcome} basel={value.basel} />}>
      {verdict && <Tested {...props} backtest={value} verdict={verdict} />}
      {progress && <ProgressLine progress={progress} noun="step" />}
      {problem && <Message intent="error">{problem}</Message>}
      {!value && !problem && (
        <Button onClick={() => (progress ? work.cancel() : work.resume())}>
          {progress ? "Cancel" : "Run the backtest"}
        </Button>
      )}
      <Field label="Window" orientation="horizontal">
        <Select
          className={shared.shrink}
          value={kind}
          onChange={({ target }) => onKind(WINDOW_KINDS[target.selectedIndex])}
        >
          {WINDOW_KINDS.map((each) => (
            <option key={each} value={each}>
              {capitalised(each)}
            </option>
          ))}
        </Select>
      </Field>
    </Section>
  );
}
