import { fixed, significant, table } from "../report/page";
import { type Panel, plot } from "../report/plot";
import type { Run } from "../setting";
import { median, ranks } from "../statistics";
import type { Findings } from "../study";
import { type Design, NAMES, publishedGaps, TRUE_VALUES } from "./published";

export interface Scale {
  readonly samples: number;
  readonly length: number;
  readonly iterations: number;
  readonly starts: number;
  /** For the share of feasible draws. */
  readonly draws: number;
}

export interface Outcome extends Omit<Run, "logLikelihood"> {
  /** The log-likelihood less that of the true values. */
  readonly gap: number;
}

const UNITS = ["unscaled", "scaled"] as const;

/** What each optimiser reached on one sample. */
export type Sample = (Record<Design, Record<(typeof UNITS)[number], Outcome>> & {
  /** Scaled, and with the product's own draws. */
  readonly narrowed: Outcome;
})[];

const medians = (samples: readonly Sample[], design: Design, measure: "gap" | "evaluations"): number[][] =>
  UNITS.map((units) => NAMES.map((_, k) => median(samples.map((sample) => sample[k][design][units][measure]))));

const COLUMNS = ["Paper", "Ours, unscaled", "Ours, scaled"];

const gapsOf = (samples: readonly Sample[], design: Design): number[][] => [
  publishedGaps(design),
  ...medians(samples, design, "gap"),
];

function ranking(samples: readonly Sample[], design: Design): string {
  const columns = new Map(gapsOf(samples, design).map((column, i) => [COLUMNS[i], column]));
  if (design === "cufgs") {
    const narrowed = NAMES.map((_, k) => median(samples.map((sample) => sample[k].narrowed.gap)));
    columns.set("Scaled, narrowed", narrowed);
  }
  const gaps = Array.from(columns.values(), (column) => column.map((gap) => Number(gap.toFixed(1))));
  const passes = medians(samples, design, "evaluations");
  const rows = NAMES.map((name, k) => [
    `\`${name}\``,
    ...gaps.map((column) => `${fixed(column[k], 1)} (${ranks(column)[k]})`),
    ...passes.map((column) => fixed(column[k])),
  ]);
  return table(["Optimiser", ...columns.keys(), "Passes, unscaled", "Passes, scaled"], rows);
}

/** Tables 2 to 4 for every optimiser, and Table 6 for FSQP. */
function estimates(sample: Sample): string {
  const row = (label: string, { parameters, gap }: Omit<Outcome, "evaluations">) => [
    label,
    ...Object.values(parameters).map((value) => significant(value)),
    fixed(gap, 1),
  ];
  return table(
    ["First sample, unscaled", ...Object.keys(TRUE_VALUES), "Gap"],
    [
      row("True values", { parameters: TRUE_VALUES, gap: 0 }),
      ...NAMES.map((name, k) => row(`\`${name}\``, sample[k].single.unscaled)),
      ...NAMES.flatMap((name, k) =>
        name.startsWith("fsqp") ? [row(`\`${name}\`, CUFGS`, sample[k].cufgs.unscaled)] : [],
      ),
    ],
  );
}

const panel = (title: string, gaps: readonly number[][]): Panel => ({
  title,
  x: {
    title: "Log-likelihood less that of the true values",
    ticks: [-10_000, -1000, -100, -10, 0, 10],
    label: (tick) => fixed(tick),
    scale: Math.asinh,
  },
  y: { title: "", ticks: NAMES.map((_, k) => k).reverse(), label: (k) => NAMES[k] },
  // Each series is set a little off its line, so that equal values do not hide each other.
  series: gaps.map((column, place) => column.map((gap, k) => [gap, k + 0.2 * (place - 1)])),
});

export function report(samples: readonly Sample[], { length, iterations, starts }: Scale): Findings {
  const blocks = {
    "dziubinski-single":
      `From the start of Table 1, with at most ${fixed(iterations)} iterations. Ours are medians over ` +
      `${samples.length} samples of ${fixed(length)} returns.\n\n${ranking(samples, "single")}`,
    "dziubinski-cufgs": `Under CUFGS, ours with the best of ${starts} of his draws (\`sampler=cufgs-uniform\`). _Narrowed_ is \`sampler=cufgs\`.\n\n${ranking(samples, "cufgs")}`,
    "dziubinski-estimates": estimates(samples[0]),
  };
  const panels = [panel("From one start", gapsOf(samples, "single")), panel("Under CUFGS", gapsOf(samples, "cufgs"))];
  return { blocks, plots: { "study-dziubinski.svg": plot({ legend: COLUMNS, marks: "dots", panels, left: 124 }) } };
}
