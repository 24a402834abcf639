import { BASEL } from "../../core/analysis/traffic-light";
import { reference } from "../address";
import type { Backtest } from "../state/backtest";
import type { Result } from "../state/estimation";
import type { Losses, Measure } from "../state/risk";
import { isNewestFirst } from "../state/source";
import { returnName, unitsOf } from "../wording";
import type { Rectangle, SheetPlan } from "../workbook";
import { AlignedColumns } from "./aligned";
import type { Call, Setting } from "./calls";
import { cellsAt, FORMATS, largestOf, LOOKS } from "./canvas";
import { Report } from "./report";

export interface RiskContents {
  readonly losses: Losses;
  readonly position?: number;
  readonly backtest?: Backtest;
}

/** Small tables of a known height, one under another, with a column beside them for a note. */
class Stack {
  readonly column: number;
  private row: number;

  constructor(private readonly report: Report) {
    [this.row, this.column] = [report.top, report.takeColumns(3)];
    report.skipColumn();
    report.canvas.setWidth(this.column, 240);
  }

  /** Returns the row below the headings. */
  add(headings: readonly string[], height: number): number {
    const { row, column } = this;
    const { canvas } = this.report;
    canvas.put(row, column, [headings]);
    canvas.style(cellsAt(row, column, 1, 3), LOOKS.heading);
    canvas.style(cellsAt(row, column + 1, height + 1, 2), { align: "right" });
    this.row += height + 2;
    return row + 1;
  }

  addCall(title: string, call: Call, height: number): number {
    const row = this.add([title], height);
    this.report.canvas.put(row, this.column, [[this.report.formula(call)]]);
    return row;
  }
}

function addLosses(report: Report, stack: Stack, { measures, loss, scale, note }: Losses, position?: Setting): void {
  const { canvas } = report;
  const { column } = stack;
  const { period, numberFormat } = unitsOf(report.basis);
  const share = scale === 1 ? "as a share" : "in percent";
  const kind = loss === "simple" ? `${share} of the position` : `as a ${returnName(report.basis.prepared.series)}`;
  const span = ({ steps }: Measure) => (steps === 1 ? `Next ${period}` : "Over the horizon");
  const inMoney = position && stack.add(["Loss in money", "VaR", "Shortfall"], measures.length);
  const rows = measures.map((measure) => {
    const row = stack.addCall(`${span(measure)}, ${kind}`, measure.call, 2) + 1;
    canvas.style(cellsAt(row, column), { numberFormat: FORMATS.level, align: "left" });
    canvas.format(cellsAt(row, column + 1, 1, 2), numberFormat, largestOf(measure.table[1]));
    return row;
  });
  // The note's own column is too narrow to show it.
  if (note) report.warn({ formula: `=${reference(cellsAt(rows[rows.length - 1], column + 3))}&""` });
  if (!position || !inMoney) return;
  const amount = (row: number, side: number) => ({
    formula: `=${report.placeOf(position)}*${reference(cellsAt(row, column + side))}${scale === 1 ? "" : `/${scale}`}`,
  });
  const amounts = measures.map((measure, index) => [span(measure), amount(rows[index], 1), amount(rows[index], 2)]);
  canvas.put(inMoney, column, amounts);
  canvas.format(
    cellsAt(inMoney, column + 1, amounts.length, 2),
    position.numberFormat ?? FORMATS.money,
    position.value,
  );
}

/** Each period's loss, where plain arithmetic gives it: a return that spans a gap, or a number stored as text, is not. */
function addPastLosses(aligned: AlignedColumns, result: Result, format: string): Rectangle | undefined {
  const { series } = result.prepared;
  const { values } = aligned;
  if (!aligned.holdsNumbers() || (series.prices && !aligned.isUnbroken())) return undefined;
  const loss = { heading: "loss", format, size: largestOf(series.returns) };
  if (!series.prices) return aligned.addFormula(loss, `IFERROR(-${reference(values)},"")`);
  const [upper, lower] = [0, 1].map((down) => reference({ ...values, row: values.row + down, rows: values.rows - 1 }));
  return isNewestFirst(series)
    ? aligned.addFormula(loss, `IFERROR(-LN(${upper}/${lower}),"")`)
    : aligned.addFormula(loss, `IFERROR(-LN(${lower}/${upper}),"")`, 1);
}

/** The coming losses, the backtest's tests, and the out-of-sample VaR with its violations. */
export function riskSheet(result: Result, { losses, position, backtest }: RiskContents, withChart: boolean): SheetPlan {
  const { numberFormat } = unitsOf(result);
  const title = "Value at risk";
  const held =
    position === undefined
      ? undefined
      : { label: "position", value: position, numberFormat: position < 10_000 ? FORMATS.cents : FORMATS.money };
  const report = new Report(result, {
    name: "GARCH VaR",
    title,
    calls: [...losses.measures.map(({ call }) => call), ...Object.values(backtest?.calls ?? {})],
    settings: held && [held],
    withChart: withChart && backtest !== undefined,
  });
  const stack = new Stack(report);
  addLosses(report, stack, losses, held);
  if (!backtest) return report.plan();

  const { calls, basel, window } = backtest;
  // The last row is for the warnings that it may come to have.
  const row = stack.addCall("Backtest", calls.summary, 7);
  report.canvas.format(cellsAt(row + 2, stack.column + 1, 4), FORMATS.short, backtest.limits.length);
  report.canvas.style(cellsAt(row + 6, stack.column + 1), { align: "left" });
  if (basel) {
    const top = stack.addCall(`Basel traffic light, at ${100 * BASEL.level}% only`, calls.basel, 4);
    report.canvas.style(cellsAt(top + 3, stack.column + 1), { align: "left" });
  }

  const aligned = AlignedColumns.on(report);
  if (!aligned) return report.plan();
  const loss = addPastLosses(aligned, result, numberFormat);
  const limit = aligned.addCall(
    { heading: "VaR", format: numberFormat, size: largestOf(backtest.limits) },
    calls.series,
  );
  report.canvas.put(
    report.top - 1,
    aligned.values.column,
    [[`Loss and VaR are ${returnName(result.prepared.series)}s.`]],
    LOOKS.note,
  );
  report.skipColumn();
  if (loss) {
    const [losses, limits] = [loss, limit].map(reference);
    aligned.addFormula(
      { heading: "violation", format: FORMATS.general },
      `IF(ISNUMBER(${limits}),IF(${losses}>${limits},1,0),"")`,
    );
  }
  return report.plan(aligned.chart(title, { VaR: limit, ...(loss && { loss }) }, window));
}
