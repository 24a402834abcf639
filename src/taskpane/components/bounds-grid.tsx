import { Checkbox, Input, Link, makeStyles, tokens } from "@fluentui/react-components";
import type { Outline } from "../../core/estimation/result";
import { brief } from "../format";
import { type BoundFields, boundOf, boundProblem, type Form, isSet, parametersOf } from "../state/form";
import { withBound, withoutBounds } from "../state/form";
import { Fold } from "./parts";
import { useShared } from "./styles";

const useStyles = makeStyles({
  grid: {
    width: "100%",
    tableLayout: "fixed",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    "& th": { padding: 0, textAlign: "left", fontWeight: tokens.fontWeightRegular },
    "& thead th": { paddingLeft: "5px", color: tokens.colorNeutralForeground3 },
    "& thead th:first-child": { width: "50px" },
    "& thead th:last-child": { width: "20px", paddingLeft: "4px" },
    "& :where(td)": { padding: "2px" },
    "& :where(td:last-child)": { padding: 0 },
  },
  /** Its name stands above its fields. */
  tall: {
    "& > td": { paddingTop: "20px" },
    "& > td:last-child": { paddingTop: "18px" },
    "& > th": { position: "relative" },
    "& > th > span": {
      position: "absolute",
      top: "2px",
      maxWidth: "260px",
      overflow: "hidden",
      textOverflow: "ellipsis",
      whiteSpace: "nowrap",
    },
  },
  field: { width: "100%", "& input": { minWidth: 0, width: "100%", padding: "0 0 0 4px" } },
  fix: { "& .fui-Checkbox__indicator": { margin: "4px" }, "& input": { width: "24px" } },
  constraints: { display: "flex", flexWrap: "wrap", gap: "4px", margin: 0, padding: 0, listStyle: "none" },
  constraint: {
    padding: "1px 6px",
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
    color: tokens.colorNeutralForeground2,
    fontSize: tokens.fontSizeBase200,
  },
});

/** Characters that fit beside the fields. */
const LONGEST_NAME = 7;

interface RowProps {
  readonly name: string;
  readonly fields: BoundFields;
  readonly defaults?: { readonly lower: number; readonly upper: number };
  onChange(changes: Partial<BoundFields>): void;
}

/** Short enough for the field, without rounding 0.999999 to the 1 that it must stay below. */
const placeholderFor = (value: number): string =>
  Math.abs(value) < 1 && Math.abs(value) > 0.999 ? brief(value, 6) : brief(value, Math.abs(value) < 0.01 ? 2 : 3);

function Row({ name, fields, defaults, onChange }: RowProps) {
  const styles = useStyles();
  const invalid = boundProblem(name, fields) !== undefined;
  const field = (key: "lower" | "upper" | "value", label: string, fallback?: number) => {
    const unused = fields.fixed && key !== "value";
    return (
      <td>
        <Input
          size="small"
          className={styles.field}
          aria-label={`${name} ${label}`}
          aria-invalid={invalid && !unused && (fields.fixed || fields[key] !== "")}
          disabled={unused}
          placeholder={unused || fallback === undefined ? undefined : placeholderFor(fallback)}
          title={fallback === undefined ? undefined : `Default: ${brief(fallback, 8)}`}
          value={unused ? "" : fields[key]}
          onChange={(_, { value }) => onChange({ [key]: value })}
        />
      </td>
    );
  };
  const isLong = name.length > LONGEST_NAME;
  return (
    <tr className={isLong ? styles.tall : undefined}>
      <th scope="row">
        <span title={isLong ? name : undefined}>{name}</span>
      </th>
      {field("lower", "lower bound", defaults?.lower)}
      {field("upper", "upper bound", defaults?.upper)}
      {field("value", fields.fixed ? "fixed value" : "start")}
      <td>
        <Checkbox
          className={styles.fix}
          aria-label={`Fix ${name}`}
          checked={fields.fixed}
          onChange={(_, { checked }) => onChange({ fixed: checked === true })}
        />
      </td>
    </tr>
  );
}

export function BoundsGrid({ form, outline, onChange }: { form: Form; outline?: Outline; onChange(form: Form): void }) {
  const [styles, shared] = [useStyles(), useShared()];
  const names = parametersOf(form);
  const changed = names.filter((name) => isSet(boundOf(form, name))).length;
  return (
    <Fold title="Bounds" summary={changed > 0 ? `${changed} changed` : "defaults for this data"} open>
      <table className={styles.grid}>
        <thead>
          <tr>
            <th scope="col">
              <span className={shared.hidden}>Parameter</span>
            </th>
            {["Lower", "Upper", "Start", "Fix"].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {names.map((name) => (
            <Row
              key={name}
              name={name}
              fields={boundOf(form, name)}
              defaults={outline?.parameters.find((parameter) => parameter.name === name)}
              onChange={(changes) => onChange(withBound(form, name, changes))}
            />
          ))}
        </tbody>
      </table>
      {outline && outline.constraints.length > 0 && (
        <ul className={styles.constraints} aria-label="Constraints">
          <li className={shared.note} style={{ alignSelf: "center" }}>
            Subject to
          </li>
          {outline.constraints.map((constraint) => (
            <li key={constraint} className={styles.constraint}>
              {constraint}
            </li>
          ))}
        </ul>
      )}
      {changed > 0 && (
        <span className={shared.note}>
          <Link inline onClick={() => onChange(withoutBounds(form))}>
            Reset to the defaults
          </Link>
        </span>
      )}
    </Fold>
  );
}
