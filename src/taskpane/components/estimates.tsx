import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { decimals, pValue, significant } from "../format";
import type { Result } from "../state/estimation";
import { constraintsSentence } from "../state/summary";
import { Grid } from "./grid";
import { Section } from "./parts";
import { useShared } from "./styles";

const useStyles = makeStyles({
  name: { overflowWrap: "anywhere" },
  facts: {
    display: "grid",
    gridTemplateColumns: "auto auto",
    gap: "4px 20px",
    margin: 0,
    fontVariantNumeric: "tabular-nums",
    "& dd": { margin: 0, color: tokens.colorNeutralForeground1 },
    "& dd, & dt": { whiteSpace: "nowrap" },
  },
});

export function Estimates({ result: { fit, table, prepared } }: { result: Result }) {
  const [styles, shared] = [useStyles(), useShared()];
  const isFixed = (name: string) => {
    const { lower, upper } = prepared.request.bounds[name] ?? {};
    return lower !== undefined && lower === upper;
  };
  const rows = table.slice(1, 1 + Object.keys(fit.parameters).length).map(([name, estimate, error, , p]) => ({
    key: name,
    cells: [
      <span key="name" className={String(name).includes(".") ? styles.name : undefined}>
        {name}
      </span>,
      <span key="estimate" className={shared.strong}>
        {significant(Number(estimate), 5)}
      </span>,
      typeof error === "number" ? significant(error, 3) : isFixed(String(name)) ? "fixed" : "–",
      typeof p === "number" ? pValue(p) : "–",
    ],
  }));
  const facts = [
    ["Log-likelihood", decimals(fit.logLikelihood, 3)],
    ["AIC", decimals(fit.aic, 2)],
    ["Persistence", decimals(fit.persistence, fit.persistence > 0.9999 ? 6 : 4)],
    ["BIC", decimals(fit.bic, 2)],
  ];
  return (
    <Section title="Estimates">
      <Grid name="Estimates" headings={["Parameter", "Estimate", "Std error", "p-value"]} rows={rows} />
      <dl className={mergeClasses(shared.note, styles.facts)}>
        {facts.map(([label, value]) => (
          <div key={label} className={shared.spread}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <p className={shared.sentence}>{constraintsSentence(fit.activeConstraints)}</p>
    </Section>
  );
}
