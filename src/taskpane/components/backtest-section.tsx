import { Badge, Button, Link } from "@fluentui/react-components";
import { useMemo } from "react";
import { MINIMUM_OBSERVATIONS } from "../../core/limits";
import { backtestPlot } from "../figures/outlook";
import { capitalised, counted } from "../format";
import { rowOf } from "../sheets/calls";
import { type Backtest, canBacktest } from "../state/backtest";
import type { Result } from "../state/estimation";
import type { Derived } from "../state/risk";
import { verdictOf } from "../state/verdict";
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
  onFindBestModel(): void;
}

function Tested({ backtest, result, onFindBestModel }: BacktestProps & { backtest: Backtest }) {
  const shared = useShared();
  const { period } = unitsOf(result);
  const plot = useMemo(() => backtestPlot(result, backtest), [result, backtest]);
  const { outcome, sentence, advice } = verdictOf(backtest, period, result.fit.specification);
  const { basel, window, refit, summary } = backtest;
  const warnings = rowOf(summary, "warnings");
  const badges = (
    <span className={shared.spread}>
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
  return (
    <Section title="Backtest" aside={badges}>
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
        Each {period}’s VaR is forecast out of sample. The model is estimated again every {counted(refit, period)}, on
        the {counted(window, "return")} before.
      </p>
      {warnings && <Message intent="warning">{warnings}</Message>}
    </Section>
  );
}

export function BacktestSection(props: BacktestProps) {
  const { work, result } = props;
  const { sentence } = useShared();
  const { value, problem, progress } = useStore(work);
  if (!canBacktest(result)) {
    return (
      <Section title="Backtest">
        <p className={sentence}>
          A backtest needs at least {2 * MINIMUM_OBSERVATIONS} returns, so this VaR is untested.
        </p>
      </Section>
    );
  }
  if (value) return <Tested {...props} backtest={value} />;
  return (
    <Section title="Backtest">
      {progress && <ProgressLine progress={progress} noun="step" />}
      {problem ? (
        <Message intent="error">{problem}</Message>
      ) : (
        <Button onClick={() => (progress ? work.cancel() : work.resume())}>
          {progress ? "Cancel" : "Run the backtest"}
        </Button>
      )}
    </Section>
  );
}
