import { makeStyles, mergeClasses, Spinner, tokens } from "@fluentui/react-components";
import { counted, money, percent, significant } from "../format";
import { columnOf } from "../sheets/calls";
import type { Result } from "../state/estimation";
import type { Derived, Losses } from "../state/risk";
import { unitsOf } from "../wording";
import { Grid } from "./grid";
import { Message } from "./parts";
import { useShared } from "./styles";
import { useStore } from "./use-store";

const useStyles = makeStyles({
  card: { padding: "4px 12px", overflowX: "auto", "& tbody tr:last-child": { borderBottomStyle: "none" } },
  waiting: { display: "grid", height: "178px" },
  amount: { fontSize: "17px", lineHeight: "24px", fontWeight: tokens.fontWeightSemibold },
  long: { fontSize: "12px" },
});

/** Amounts longer than this many characters would not fit side by side in large type. */
const LONGEST_AMOUNT = 9;

const share = (value: number) => `${significant(100 * value, 3)}%`;

/** Says which loss the percentages are, and gives the other beside it. */
function lossSentence({ loss, measures, scale }: Losses): string {
  if (loss === "log") return "Percentages are of the summed returns, and the money is that share of the position.";
  const logs = measures.map(({ table }) => -Math.log1p(-columnOf(table, "var")[0] / scale));
  const asLogs = logs.every(Number.isFinite) ? ` As a log return, the VaR is ${logs.map(share).join(" and ")}.` : "";
  return `Percentages are the share of the position lost.${asLogs}`;
}

interface LossTableProps {
  readonly work: Derived<Losses>;
  readonly result: Result;
  readonly level: number;
  readonly position?: number;
}

export function LossTable({ work, result, level, position }: LossTableProps) {
  const [styles, shared] = [useStyles(), useShared()];
  const { value: losses, problem } = useStore(work);
  if (problem) return <Message intent="error">{problem}</Message>;
  if (!losses) {
    return (
      <div className={styles.waiting}>
        <Spinner size="small" delay={250} label="Working it out…" />
      </div>
    );
  }
  const { measures, scale, note } = losses;
  const { period } = unitsOf(result);
  const shares = (heading: string) => measures.map(({ table }) => columnOf(table, heading)[0] / scale);
  const isLong = shares("es").some((value) => money((position ?? 0) * value).length > LONGEST_AMOUNT);
  const row = (label: string, heading: string) => ({
    key: heading,
    cells: [
      label,
      ...shares(heading).map((value, index) => (
        <div key={index}>
          <div className={mergeClasses(styles.amount, isLong && styles.long)}>
            {position === undefined ? "–" : money(position * value)}
          </div>
          <div className={shared.note}>{share(value)}</div>
        </div>
      )),
    ],
  });
  const next = period === "day" ? "Tomorrow" : `Next ${period}`;
  const spans = measures.map(({ steps }) => (steps === 1 ? next : counted(steps, period)));
  return (
    <>
      <div className={mergeClasses(shared.card, styles.card)}>
        <Grid
          name="Losses"
          headings={[`Loss at ${percent(level, 6)}`, ...spans]}
          rows={[row("Value at risk", "var"), row("Expected shortfall", "es")]}
        />
      </div>
      <p className={shared.note}>{lossSentence(losses)}</p>
      {note && <Message intent="warning">{note}</Message>}
    </>
  );
}
