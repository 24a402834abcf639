import { compile, type Expr, type History, last, lazy, mapValues, type Step, type Stepper } from "../algebra";
import { stepperOf, variable, ZERO } from "../algebra";
import type { State } from "../modelling/model";
import { equationsOf } from "./equations";
import type { Rows } from "./regressors";
import { type Bound, symbolsOf } from "./sample";
import { perStructure, type Structure } from "./structure";

/** A path's numbers are the outlook, the state, and then what a step is told: a value, and the next row's terms. */
const [VARIANCE, MEAN, STATE] = [0, 1, 3];

const programsOf = perStructure((structure) => {
  const { dynamics, first, look, after, alongSample } = equationsOf(structure);
  const { theta, length, meanColumns, varianceColumns } = symbolsOf(structure);
  const keys = Object.keys(first);
  const state = mapValues(first, variable) as State;
  const [variance, mean, centre, value, givenShift, givenOmega] = Array.from({ length: 6 }, variable);
  const variables = [variance, mean, centre, ...keys.map((key) => state[key]), value, givenShift, givenOmega];
  const shift = meanColumns.length > 0 ? givenShift : ZERO;
  const omega = varianceColumns.length > 0 ? givenOmega : (theta[structure.names.indexOf("omega")] ?? ZERO);
  const stepperTo = (make: () => State) =>
    lazy(() => {
      const next = make();
      const outlook = look(next, shift);
      return stepperOf(variables, [outlook.variance, outlook.mean, outlook.centre, ...keys.map((key) => next[key])]);
    });
  const reaching = (of: (key: string) => Expr) => lazy(() => compile(keys.map(of)));
  return {
    levelAt: STATE + keys.indexOf("level"),
    longRunAt: keys.includes("longRun") ? STATE + keys.indexOf("longRun") : undefined,
    start: reaching((key) => first[key]),
    end: reaching((key) => last(length, alongSample().state[key])),
    look: stepperTo(() => state),
    restate: stepperTo(() => ({ ...state, level: dynamics.link?.level(value) ?? value })),
    observe: stepperTo(() => after(state, { variance, mean, centre }, value, omega)),
    expect: stepperTo(() => after(state, { variance, mean, centre }, undefined, omega)),
  };
});

/** What all the paths of one model on one sample share. */
interface Course {
  readonly observe: Step;
  expect(): Step;
  restate(): Step;
  readonly levelAt: number;
  readonly longRunAt: number | undefined;
  readonly shifts: Rows;
  readonly omegas: Rows;
}

/** A model's state between two returns. */
export class Path {
  /** The mean and variance of the coming return. */
  mean: number;
  variance: number;

  /** `row` is the coming return's row of the regressors. */
  constructor(
    private readonly course: Course,
    private readonly values: number[],
    private row: number,
    private readonly history: History | undefined,
  ) {
    this.variance = values[VARIANCE];
    this.mean = values[MEAN];
  }

  /** What the model's recursion is in: the coming variance, or a transform of it such as its root. */
  get level(): number {
    return this.values[this.course.levelAt];
  }

  /** The long-run component of the variance, in a model that has one. */
  get longRun(): number | undefined {
    const at = this.course.longRunAt;
    return at === undefined ? undefined : this.values[at];
  }

  observe(value: number): void {
    this.take(this.course.observe, value, this.row + 1);
  }

  /** Steps past a return that is not yet known, putting expectations in place of its effects. */
  expect(): void {
    this.take(this.course.expect(), NaN, this.row + 1);
  }

  copy(): Path {
    return new Path(this.course, this.values.slice(), this.row, this.history?.copy());
  }

  /** A copy in which the coming return has this variance. The rest of the state, a long-run component too, is kept. */
  withVariance(variance: number): Path {
    return this.copy().take(this.course.restate(), variance, this.row);
  }

  /** Runs a step, which leads to the given row. */
  take(step: Step, value: number, row: number): this {
    const { values } = this;
    const { shifts, omegas } = this.course;
    const { length } = values;
    values[length - 3] = value;
    values[length - 2] = row < shifts.values.length ? shifts.values[row] : shifts.mean;
    values[length - 1] = row < omegas.values.length ? omegas.values[row] : omegas.mean;
    step.run(values, this.history);
    this.row = row;
    this.variance = values[VARIANCE];
    this.mean = values[MEAN];
    return this;
  }
}

export interface Paths {
  /** Before the first return, which has this row of the regressors. */
  start(row: number): Path;
  /** After the sample's last return. */
  end(): Path;
}

/** The paths of a structure whose θ is at the head of the inputs. */
export function pathsOf(structure: Structure, { inputs, columns }: Bound, shifts: Rows, omegas: Rows): Paths {
  const programs = programsOf(structure);
  const bound = (stepper: () => Stepper) => () => stepper()(inputs, columns);
  const observe = bound(programs.observe)();
  const [expect, restate] = [lazy(bound(programs.expect)), lazy(bound(programs.restate))];
  const { levelAt, longRunAt } = programs;
  const course: Course = { observe, expect, restate, levelAt, longRunAt, shifts, omegas };

  function pathAt(state: Float64Array, row: number): Path {
    const values = [NaN, NaN, NaN, ...state, NaN, NaN, NaN];
    return new Path(course, values, row, observe.emptyHistory()).take(bound(programs.look)(), NaN, row);
  }
  const start = (row: number) => pathAt(programs.start().run(inputs, columns), row);

  return {
    start,
    end() {
      const [returns] = columns;
      // One compiled pass gives the last state, but neither a convolution's history nor a row that is not in the sample.
      if (!observe.emptyHistory() && omegas.values.length === 0) {
        return pathAt(programs.end().run(inputs, columns), returns.length);
      }
      const path = start(0);
      for (let t = 0; t < returns.length; t++) path.observe(returns[t]);
      return path;
    },
  };
}
