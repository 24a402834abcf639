import { Button } from "@fluentui/react-components";
import { useMemo } from "react";
import { Choice } from "../../components/choice";
import { Message, Section } from "../../components/parts";
import { PlotView } from "../../components/plot-view";
import { ProgressLine } from "../../components/progress";
import { useShared } from "../../components/styles";
import { useStore } from "../../components/use-store";
import { timeAxis } from "../../figures/figure";
import { type Plot, thinned } from "../../figures/plot";
import { brief, decimals } from "../../format";
import { riskTerms } from "./amounts";
import { Contributions } from "./contributions";
import { HeatMap } from "./heat-map";
import type { Fitted, History, Portfolio } from "./state";

export const rowOf = ({ table }: Fitted, label: string): number | string =>
  table.find(([name]) => name === label)?.[1] ?? "";

export function RiskSection({ portfolio, fitted }: { portfolio: Portfolio; fitted: Fitted }) {
  const { value, progress, problem } = useStore(portfolio.risk);
  const risk = value?.fitted === fitted ? value : undefined;
  const note = risk?.table[1][5];
  return (
    <Section title={risk ? `Risk: ${riskTerms(risk)}` : "Risk"}>
      {progress && progress.planned > 0 && (
        <>
          <ProgressLine progress={progress} noun="step" />
          <Button onClick={() => portfolio.risk.cancel()}>Cancel the simulation</Button>
        </>
      )}
      {problem && <Message intent="error">{problem}</Message>}
      {note && <Message intent="warning">{note}</Message>}
      {risk && <Contributions risk={risk} />}
    </Section>
  );
}

function memoryOf(fitted: Fitted): string {
  const [a, b, halfLife] = ["a", "b", "half-life"].map((label) => rowOf(fitted, label));
  if (a === 0) return "The correlations are constant.";
  const fading =
    halfLife === "" ? "A change never fades." : `Half of a change fades in ${brief(Number(halfLife), 2)} returns.`;
  return `a = ${brief(Number(a))} and b = ${brief(Number(b))}. ${fading}`;
}

function plotOf({ fitted, values }: History): Plot {
  return thinned({
    ...timeAxis(fitted.panel.series[0]),
    formatY: (value) => brief(value),
    formatValue: (value) => decimals(value, 3),
    traces: [{ label: "Correlation", values, tone: "main", mark: "line" }],
  });
}

export function CorrelationSections({ portfolio, fitted }: { portfolio: Portfolio; fitted: Fitted }) {
  const shared = useShared();
  const { pair } = useStore(portfolio);
  const { value: history, problem } = useStore(portfolio.history);
  const plot = useMemo(() => history?.fitted === fitted && plotOf(history), [history, fitted]);
  const list = fitted.panel.names.map((label, i) => ({ name: String(i), label, description: label }));
  const choose = (label: string, side: 0 | 1) => (
    <Choice
      label={label}
      list={list}
      value={String(pair[side])}
      onChange={(i) => void portfolio.setPair(side === 0 ? [Number(i), pair[1]] : [pair[0], Number(i)])}
    />
  );
  return (
    <>
      <Section title="Next correlations">
        <HeatMap table={fitted.correlations} onPick={(picked) => void portfolio.setPair(picked)} />
      </Section>
      <Section title="A pair over time">
        <div className={shared.pair}>
          {choose("First asset", 0)}
          {choose("Second asset", 1)}
        </div>
        {problem && <Message intent="error">{problem}</Message>}
        {plot && <PlotView plot={plot} name="Correlation chart" />}
        <p className={shared.sentence}>{memoryOf(fitted)}</p>
      </Section>
    </>
  );
}
