import { Field, Input, makeStyles, Select } from "@fluentui/react-components";
import { useId } from "react";
import type { OptionDefinition } from "../../formulas/options";
import { DEFAULT_PERIODS } from "../../formulas/options/definitions";
import type { Series } from "../../formulas/reading/series";
import { showList } from "../../formulas/values";
import { capitalised } from "../format";
import { advancedOptions, type Form, modelOf, optionProblem, withOption } from "../state/form";
import { Fold } from "./parts";
import { useShared } from "./styles";

/** An option that has none of these goes by its own name. */
const LABELS: Partial<Record<string, string>> = {
  init: "First variance",
  burn: "Burn-in",
  order: "Time order",
  missing: "Gaps",
  se: "Standard errors",
  iterations: "Iteration limit",
  periods: "Periods a year",
  targeting: "Variance targeting",
};

const useStyles = makeStyles({
  field: {
    gridTemplateColumns: "1fr 140px",
    alignItems: "center",
    "& > .fui-Field__hint": { gridColumn: "1 / -1" },
  },
});

interface OptionProps {
  readonly option: Pick<OptionDefinition, "name" | "values" | "others" | "help">;
  readonly fallback: string;
  readonly value: string;
  readonly invalid?: boolean;
  onChange(text: string): void;
}

function OptionField({ option: { name, values, others, help }, fallback, value, invalid, onChange }: OptionProps) {
  const common = { className: useShared().shrink, value, "aria-invalid": invalid };
  const list = useId();
  const hint = values.length > 0 && others ? `${help} Type ${showList([...values, others], "or")}.` : help;
  const choices = values.map((word) => <option key={word} value={word} label={word} />);
  return (
    <Field className={useStyles().field} size="small" label={LABELS[name] ?? capitalised(name)} hint={hint}>
      {others ? (
        <>
          <Input {...common} list={list} placeholder={fallback} onChange={(_, data) => onChange(data.value)} />
          <datalist id={list}>{choices}</datalist>
        </>
      ) : (
        <Select {...common} onChange={(_, data) => onChange(data.value)}>
          <option value="">Default ({fallback})</option>
          {choices}
        </Select>
      )}
    </Field>
  );
}

const ORDERS = {
  name: "lag orders",
  values: [],
  others: "p,q",
  help: "Lags of the shock and of the variance, such as 2,1. Pure ARCH is p,0.",
};

export function AdvancedOptions({
  form,
  series,
  onChange,
}: {
  form: Form;
  series?: Series;
  onChange(form: Form): void;
}) {
  const { hasOrders, defaultMean, takes } = modelOf(form);
  const fallbacks: Partial<Record<string, string>> = {
    mean: defaultMean,
    order: series?.dates && "from the dates",
    periods: String(series?.frequency?.periods ?? DEFAULT_PERIODS),
  };
  const changed = advancedOptions.filter(({ name }) => form.options[name]).length + (hasOrders && form.orders ? 1 : 0);
  const shown = advancedOptions.filter(({ name }) => name !== "truncation" || takes.includes(name));
  return (
    <Fold title="Advanced" summary={changed > 0 ? `${changed} changed` : undefined}>
      {hasOrders && (
        <OptionField
          option={ORDERS}
          fallback="1,1"
          value={form.orders}
          onChange={(orders) => onChange({ ...form, orders })}
        />
      )}
      {shown.map((option) => {
        const value = form.options[option.name] ?? "";
        return (
          <OptionField
            key={option.name}
            option={option}
            fallback={fallbacks[option.name] ?? option.default ?? "automatic"}
            value={value}
            invalid={optionProblem(option.name, value) !== undefined}
            onChange={(text) => onChange(withOption(form, option.name, text))}
          />
        );
      })}
    </Fold>
  );
}
