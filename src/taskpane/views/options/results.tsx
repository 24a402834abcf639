import { Field, Select } from "@fluentui/react-components";
import { useEffect, useMemo, useRef, useState } from "react";
import { clamp, norm } from "../../../core/numerics/linear";
import { Grid } from "../../components/grid";
import { Fold, Message, Section } from "../../components/parts";
import { PlotView } from "../../components/plot-view";
import { useShared } from "../../components/styles";
import { brief, counted, decimals, percent, significant } from "../../format";
import { noteOf, rowOf } from "../../sheets/calls";
import type { Pricing } from "./pricing";
import { smilePlot } from "./smiles";

const points = (volatility: number): string => significant(100 * volatility, 3);

function summaryOf({ spot, rate, options, periods, flat, calibrated }: Pricing): string {
  const { dividend, units } = Object.fromEntries(options);
  const market = `Spot ${brief(spot, 7)}, rate ${percent(rate)}, dividend ${percent(Number(dividend))}, ${brief(periods, 6)} steps a year.`;
  if (!calibrated) {
    const read = units ? `, read as ${units === "percent" ? "percent" : "decimals"}` : "";
    return `${market} The flat line is the volatility of all the returns${read}: ${percent(flat)} a year.`;
  }
  const { quotes, found } = calibrated;
  const rates = quotes.some((quote) => (quote.rate ?? rate) !== rate) ? " The chart is at the quotes' own rates." : "";
  const flatError = norm(Float64Array.from(quotes, ({ volatility }) => volatility - flat)) / Math.sqrt(quotes.length);
  return (
    `${market} Over ${counted(quotes.length, "quote")} the root-mean-square error is ${points(found.rmse)} points of ` +
    `volatility, and the largest ${points(found.largestError)}. The flat line's is ${points(flatError)}.${rates}`
  );
}

function PriceGrid({ pricing: { prices, spot }, steps }: { pricing: Pricing; steps: number }) {
  const shared = useShared();
  const places = Math.min(Math.max(5 - Math.floor(Math.log10(spot)), 0), 8);
  const rows = prices.slice(1).filter((row) => row[1] === steps);
  const gammaPlaces = clamp(2 - Math.floor(Math.log10(Math.max(...rows.map((row) => Number(row[5]))))), 0, 6);
  const largestError = Math.max(...rows.map((row) => (row[7] === "" ? -1 : Number(row[7]))));
  return (
    <>
      <Grid
        name="Prices"
        headings={["Strike", "Call", "Put", "Delta", "Gamma", "Vol."]}
        rows={rows.map(([strike, , call, put, delta, gamma, volatility]) => ({
          key: strike,
          cells: [
            brief(Number(strike), 7),
            decimals(Number(call), places),
            decimals(Number(put), places),
            decimals(Number(delta), 2),
            decimals(Number(gamma), gammaPlaces),
            volatility === "" ? "–" : `${decimals(100 * Number(volatility), 1)}%`,
          ],
        }))}
      />
      <p className={shared.note}>
        European options. Delta and gamma are the call's, and the implied volatility is yearly.{" "}
        {largestError < 0
          ? "In closed form."
          : `Simulated, with standard errors of up to ${significant(largestError, 2)}.`}
      </p>
    </>
  );
}

export function Results({ pricing }: { pricing: Pricing }) {
  const shared = useShared();
  const { title, steps, prices, calibrated } = pricing;
  const [picked, setPicked] = useState<number>();
  const chosen = picked !== undefined && steps.includes(picked) ? picked : steps[0];
  const plot = useMemo(() => smilePlot(pricing, chosen), [pricing, chosen]);
  const warning = [noteOf(prices), calibrated && rowOf(calibrated.table, "warnings")];
  const top = useRef<HTMLParagraphElement>(null);
  useEffect(() => top.current?.closest("section")?.scrollIntoView({ block: "start" }), [pricing]);

  return (
    <>
      <Section title={title}>
        <p ref={top} className={shared.sentence} role="status">
          {summaryOf(pricing)}
        </p>
        {warning.some(Boolean) && <Message intent="warning">{warning.filter(Boolean).join(" ")}</Message>}
        {/* A chart keeps its traces, so other traces need another chart. */}
        <PlotView key={plot.traces.map(({ label, mark }) => label + mark).join()} plot={plot} name="Smile chart" />
        <Field size="small" label="Maturity" orientation="horizontal">
          <Select value={String(chosen)} onChange={(_, { value }) => setPicked(Number(value))}>
            {steps.map((count) => (
              <option key={count} value={count}>
                {counted(count, "step")}
              </option>
            ))}
          </Select>
        </Field>
        <PriceGrid pricing={pricing} steps={chosen} />
      </Section>
      {calibrated && (
        <Fold title="Parameters" summary={calibrated.found.status}>
          <Grid
            name="Calibrated parameters"
            headings={["Parameter", "Estimate"]}
            rows={Object.entries({
              ...calibrated.found.parameters,
              variance: calibrated.found.variance,
              persistence: calibrated.found.persistence,
            }).map(([name, value]) => ({ key: name, cells: [name, significant(value, 5)] }))}
          />
        </Fold>
      )}
    </>
  );
}
