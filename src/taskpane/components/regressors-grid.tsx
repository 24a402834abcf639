import { Checkbox, makeStyles } from "@fluentui/react-components";
import { useMemo } from "react";
import { REGRESSOR_OPTIONS } from "../../formulas/options/definitions";
import { isUnusableName } from "../../formulas/regressors/columns";
import { type Form, regressorsOf, withRegressor } from "../state/form";
import { candidatesIn, isSameName } from "../state/regressors";
import type { Source } from "../state/source";
import { Grid } from "./grid";
import { Fold } from "./parts";
import { useShared } from "./styles";

const useStyles = makeStyles({
  list: {
    maxHeight: "280px",
    overflowY: "auto",
    scrollbarWidth: "thin",
    "& tbody th": { overflowWrap: "anywhere", width: "100%" },
    "& table tbody td": { paddingTop: 0, paddingBottom: 0 },
  },
  tick: { "& .fui-Checkbox__indicator": { margin: "4px" }, "& input": { width: "24px" } },
});

interface RegressorsProps {
  readonly form: Form;
  readonly source?: Source;
  onChange(form: Form): void;
}

/** Why a heading cannot name a regressor, if it cannot. */
const faultOf = (name: string) => (isUnusableName(name) ? "To use it, take , ; and = out of its heading." : undefined);

export function RegressorsGrid({ form, source, onChange }: RegressorsProps) {
  const [styles, shared] = [useStyles(), useShared()];
  const offered = useMemo(() => [...new Set(source ? candidatesIn(source).map(({ name }) => name) : [])], [source]);
  const chosen = [...new Set(REGRESSOR_OPTIONS.flatMap((option) => regressorsOf(form, option)))];
  const missing = chosen.filter((name) => !offered.some((other) => isSameName(name, other)));
  const rows = [...missing, ...offered].map((name) => {
    const fault = faultOf(name);
    const remark = missing.includes(name) ? "Not beside this series." : fault;
    const ticks = REGRESSOR_OPTIONS.map((option) => (
      <Checkbox
        key={option}
        className={styles.tick}
        aria-label={`${name} in the ${option.split(".")[0]}`}
        disabled={fault !== undefined}
        checked={regressorsOf(form, option).some((other) => isSameName(name, other))}
        onChange={(_, { checked }) => onChange(withRegressor(form, option, name, checked === true))}
      />
    ));
    const label = (
      <>
        {name} {remark && <div className={shared.note}>{remark}</div>}
      </>
    );
    return { key: name, cells: [label, ...ticks] };
  });
  return (
    <Fold title="Regressors" summary={chosen.length > 0 ? `${chosen.length} chosen` : "none"} open={chosen.length > 0}>
      {rows.length > 0 && (
        <div className={styles.list}>
          <Grid name="Regressors" headings={["Column", "Mean", "Variance"]} rows={rows} />
        </div>
      )}
      <p className={shared.note}>
        {offered.length > 0
          ? "Each value goes with the return on its own row. The same day’s VIX or volume is not known in advance: to forecast, use a column that holds the day before’s."
          : "To pick regressors, select the data together with the columns beside it, and their headings."}
      </p>
    </Fold>
  );
}
