import { Field, Link, makeStyles, mergeClasses, Radio, RadioGroup, Spinner } from "@fluentui/react-components";
import { useState } from "react";
import { distributions } from "../../../core/distributions";
import { models } from "../../../core/models";
import { someOf } from "../../../formulas/portfolio/assets";
import type { Panel } from "../../../formulas/portfolio/panel";
import { formatAddress } from "../../address";
import { Choice } from "../../components/choice";
import { Message, Section } from "../../components/parts";
import { useShared } from "../../components/styles";
import { useStore } from "../../components/use-store";
import { brief, counted, dateText } from "../../format";
import { DraftInput, RangeField } from "./draft";
import type { Weights } from "./holdings";
import type { Portfolio } from "./state";

const useStyles = makeStyles({
  found: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "2px" },
  radios: { margin: "0 -8px -6px", "& label": { fontSize: "13px", paddingRight: "4px" } },
  weights: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) 112px", gap: "4px 8px", alignItems: "center" },
  name: { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
});

function headline({ names, series: [{ returns, dates }] }: Panel): string {
  const span = dates ? `, ${dateText(dates[0])} to ${dateText(dates[dates.length - 1])}` : "";
  return `${counted(names.length, "asset")}, ${counted(returns.length, "return")}${span}`;
}

export function DataSection({ portfolio }: { portfolio: Portfolio }) {
  const [styles, shared] = [useStyles(), useShared()];
  const { value: assets, progress, problem } = useStore(portfolio.assets);
  const { input = assets?.input } = useStore(portfolio);
  const refusal = problem ?? assets?.refusal;
  return (
    <Section title="Assets">
      <RangeField
        label="Assets range"
        value={assets ? formatAddress(assets.cells.area) : ""}
        contentAfter={progress && <Spinner size="extra-tiny" delay={400} aria-label="Reading" />}
        onCommit={(address) => void portfolio.setData(address)}
      />
      {refusal && <Message intent="warning">{refusal}</Message>}
      <div className={mergeClasses(shared.card, styles.found)}>
        {assets?.panel ? (
          <div className={styles.found} role="status">
            <span className={shared.strong}>{someOf(assets.panel.names, 5)}</span>
            <span className={shared.sentence}>{headline(assets.panel)}</span>
            {assets.panel.warnings.slice(0, 3).map((warning) => (
              <span key={warning} className={shared.note}>
                {warning}
              </span>
            ))}
          </div>
        ) : (
          <p className={shared.sentence}>Select a column of prices or returns for each asset, with names and dates.</p>
        )}
        {assets && (
          <RadioGroup
            className={styles.radios}
            layout="horizontal"
            aria-label="The values are"
            value={input}
            onChange={(_, { value }) => void portfolio.setInput(value === "prices" ? "prices" : "returns")}
          >
            <Radio value="prices" label="Prices" />
            <Radio value="returns" label="Returns" />
          </RadioGroup>
        )}
      </div>
    </Section>
  );
}

const ERRORS = distributions.filter(({ name }) => name === "normal" || name === "t");
const CORRELATIONS = [
  { name: "dcc", label: "Dynamic", description: "DCC: correlations move with the latest returns." },
  { name: "constant", label: "Constant", description: "Only the volatilities move." },
];

export function ModelSection({ portfolio }: { portfolio: Portfolio }) {
  const form = useStore(portfolio);
  const choice = (
    label: string,
    name: "model" | "distribution" | "correlation",
    list: typeof CORRELATIONS | typeof ERRORS | typeof models,
  ) => (
    <Choice label={label} list={list} value={form[name]} onChange={(value) => portfolio.setModel({ [name]: value })} />
  );
  return (
    <Section>
      <div className={useShared().pair}>
        {choice("Each asset's model", "model", models)}
        {choice("Distribution", "distribution", ERRORS)}
        {choice("Correlations", "correlation", CORRELATIONS)}
      </div>
    </Section>
  );
}

/** Fields that are shown at once. Hundreds would hold up the page, and are better kept in a range. */
const FIELDS_AT_A_TIME = 25;

function TypedWeights({ names, texts, onChange }: TypedProps) {
  const [styles, shared] = [useStyles(), useShared()];
  const [shown, setShown] = useState(FIELDS_AT_A_TIME);
  return (
    <>
      {names.slice(0, shown).map((name) => (
        <label key={name} className={styles.weights}>
          <span className={styles.name}>{name}</span>
          <DraftInput
            size="small"
            aria-label={`Weight of ${name}`}
            placeholder="0"
            value={texts.get(name) ?? ""}
            onCommit={(text) => onChange({ kind: "typed", texts: new Map(texts).set(name, text) })}
          />
        </label>
      ))}
      {shown < names.length && <Link onClick={() => setShown(shown + FIELDS_AT_A_TIME)}>List more</Link>}
      <p className={shared.note}>Shares or amounts of money, negative if short. They are not rescaled.</p>
    </>
  );
}

interface TypedProps {
  readonly names: readonly string[];
  readonly texts: ReadonlyMap<string, string>;
  onChange(weights: Weights): void;
}

export function RiskInputs({ portfolio, names }: { portfolio: Portfolio; names: readonly string[] }) {
  const [styles, shared] = [useStyles(), useShared()];
  const { weights, weightsProblem, level, horizon } = useStore(portfolio);
  const setWeights = (changed: Weights) => void portfolio.setRisk({ weights: changed });

  function choose(kind: string) {
    const texts = new Map(names.map((name) => [name, brief(1 / names.length, 4)]));
    setWeights(kind === "typed" ? { kind, texts } : { kind: kind === "range" ? kind : "equal" });
  }

  return (
    <Section title="Weights">
      <RadioGroup
        className={styles.radios}
        layout="horizontal"
        aria-label="Weights"
        value={weights.kind}
        onChange={(_, { value }) => choose(value)}
      >
        <Radio value="equal" label="Equal" />
        <Radio value="typed" label="Typed" />
        <Radio value="range" label="From a range" />
      </RadioGroup>
      {weights.kind === "typed" && <TypedWeights names={names} texts={weights.texts} onChange={setWeights} />}
      {weights.kind === "range" && (
        <RangeField
          label="Weights range"
          value={weights.cells ? formatAddress(weights.cells.area) : ""}
          onCommit={(address) => void portfolio.setWeightsRange(address)}
        />
      )}
      {weightsProblem && <Message intent="error">{weightsProblem}</Message>}
      <div className={shared.pair}>
        <Field label="Level">
          <DraftInput value={level} onCommit={(text) => void portfolio.setRisk({ level: text })} />
        </Field>
        <Field label="Horizon">
          <DraftInput
            inputMode="numeric"
            value={horizon}
            onCommit={(text) => void portfolio.setRisk({ horizon: text })}
          />
        </Field>
      </div>
    </Section>
  );
}
