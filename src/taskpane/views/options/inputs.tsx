import { Field, Input, Link, Select } from "@fluentui/react-components";
import { periodsOf } from "../../../formulas/fit-call";
import { DEFAULT_PERIODS } from "../../../formulas/options/definitions";
import { toNumber } from "../../../formulas/values";
import { formatAddress } from "../../address";
import { Section } from "../../components/parts";
import { useShared } from "../../components/styles";
import { useStore } from "../../components/use-store";
import { brief } from "../../format";
import { modelTitle } from "../../wording";
import type { ViewProps } from "../view";
import { type Fields, looksDecimal, type Origin, usualSpot, usualSteps } from "./fields";
import type { OptionsForm } from "./state";

interface TextProps {
  readonly form: OptionsForm;
  readonly name: Exclude<keyof Fields, "origin" | "units">;
  readonly label: string;
  readonly placeholder?: string;
  readonly hint?: string;
}

function Text({ form, name, label, placeholder, hint }: TextProps) {
  const value = useStore(form)[name];
  const isRate = name === "rate" || name === "dividend";
  const doubt = isRate && looksDecimal(value) ? `This is read as ${value.trim()}%.` : undefined;
  return (
    <Field
      size="small"
      label={label}
      hint={hint}
      validationState={doubt ? "warning" : "none"}
      validationMessage={doubt}
    >
      <Input
        className={useShared().shrink}
        value={value}
        placeholder={placeholder}
        spellCheck={false}
        contentAfter={isRate ? "%" : undefined}
        onChange={(_, data) => form.change({ [name]: data.value })}
      />
    </Field>
  );
}

export function Inputs({ pane, show, form }: ViewProps & { form: OptionsForm }) {
  const shared = useShared();
  const fields = useStore(form);
  const { origin } = fields;
  const { result } = useStore(pane.estimation);
  const setup = useStore(pane.setup);
  const fitted = origin === "fit" ? result : undefined;
  const [series, cells] = fitted ? [fitted.prepared.series, fitted.cells] : [setup.source?.series, setup.source];
  const setUpPeriods = periodsOf(series ?? {}, { periods: toNumber(setup.form.options.periods) });
  const periods = origin === "quotes" ? DEFAULT_PERIODS : (fitted?.inputs.periods ?? setUpPeriods);
  const spot = usualSpot(origin, series);

  return (
    <>
      <Section title="Model">
        <Select
          className={shared.shrink}
          aria-label="Price from"
          value={origin}
          onChange={(_, { value }) => form.change({ origin: value as Origin })}
        >
          <option value="data">Heston–Nandi, fitted to the data</option>
          <option value="fit" disabled={!result}>
            The current fit{result && `: ${modelTitle(result.fit.specification)}`}
          </option>
          <option value="quotes">Heston–Nandi, calibrated to quotes</option>
        </Select>
        {origin === "quotes" ? (
          <>
            <Text form={form} name="quotes" label="Quotes" placeholder="The selected cells" />
            <p className={shared.note}>
              A table headed strike, steps, and implied volatility, call or put.{" "}
              {fields.quotes !== "" && (
                <Link inline onClick={() => form.change({ quotes: "" })}>
                  Use the selection
                </Link>
              )}
            </p>
          </>
        ) : (
          <p className={shared.note}>
            {series && cells ? `On ${formatAddress(cells.area)}. ` : "There is no data yet. "}
            <Link inline onClick={() => show("Set up")}>
              Choose {series ? "other data" : "some"}
            </Link>
          </p>
        )}
      </Section>
      <Section title="Market">
        <div className={shared.pair}>
          <Text
            form={form}
            name="spot"
            label="Spot, as a price"
            placeholder={spot === undefined ? undefined : `${brief(spot, 7)}${series?.prices ? ", the last" : ""}`}
          />
          <Text form={form} name="periods" label="Steps in a year" placeholder={brief(periods, 6)} />
          <Text form={form} name="rate" label="Rate, % a year" />
          <Text form={form} name="dividend" label="Dividend, % a year" />
        </div>
        <p className={shared.note}>Both are continuously compounded.</p>
        {origin !== "quotes" && series && !series.prices && (
          <Field size="small" label="The returns are in">
            <Select value={fields.units} onChange={(_, { value }) => form.change({ units: value as Fields["units"] })}>
              <option value="">Judged by their size</option>
              <option value="decimal">Decimals: 0.01 is 1%</option>
              <option value="percent">Percent: 1 is 1%</option>
            </Select>
          </Field>
        )}
        <Text
          form={form}
          name="strikes"
          label="Strikes, as prices"
          placeholder={origin === "quotes" ? "Those quoted" : "Nine about the spot, or such as 90 100 110"}
        />
        <Text
          form={form}
          name="steps"
          label="Maturities, in steps"
          placeholder={origin === "quotes" ? "Those quoted" : usualSteps(toNumber(fields.periods) || periods).join(" ")}
          hint="A step is one return, so for daily data a trading day."
        />
      </Section>
    </>
  );
}
