import type { ChartPlan } from "../../../taskpane/workbook";
import { rangeOf } from "./cells";

const TYPES = { line: "Line", scatter: "XYScatter", column: "ColumnClustered" } as const;
const COLORS = ["#107C41", "#8A8886", "#C50F1F"];

/** Queues a native chart. Its series are named one by one, as Excel cannot guess them from cells still calculating. */
export function addChart(sheet: Excel.Worksheet, plan: ChartPlan): void {
  const chart = sheet.charts.add(TYPES[plan.kind], rangeOf(sheet, plan.series[0].values), "Columns");
  chart.title.text = plan.title;
  chart.legend.visible = plan.series.length > 1;
  if (plan.series.length > 1) chart.legend.position = "Bottom";
  const place = rangeOf(sheet, plan.place);
  chart.setPosition(place.getCell(0, 0), place.getLastCell());

  plan.series.forEach(({ name, values }, index) => {
    const series = index === 0 ? chart.series.getItemAt(0) : chart.series.add(name);
    series.name = name;
    series.setValues(rangeOf(sheet, values));
    if (plan.x) series.setXAxisValues(rangeOf(sheet, plan.x));
    if (plan.kind === "line") {
      series.format.line.color = COLORS[index];
      series.format.line.weight = 1;
    }
  });

  const axis = chart.axes.categoryAxis;
  axis.tickLabelPosition = "Low";
  if (plan.reversed) {
    // A date axis would sort true dates by itself, but not dates stored as text.
    axis.categoryType = "TextAxis";
    axis.reversePlotOrder = true;
  }
}
