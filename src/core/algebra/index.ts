// What is needed to state a formula or a recursion, and to run it.
export { abs, call, exp, ifBelow, inputs, lift, log, max, min, minus, negative } from "./expression";
export { over, power, powerOfSize, sqrt, square, sum, times, ONE, ZERO } from "./expression";
export type { Expr, Special, Term } from "./expression";
export { Formula } from "./formula";
export { lnGamma } from "./gamma";
export { growthOf } from "./growth";
export type { Columns } from "./heap";
export type { History } from "./history";
export { type Objective, objectiveOf, unpack } from "./objective";
export { compile, lazy, numeric, type Program } from "./program";
export { average, column, convolved, last, mapValues, pivot, record, recur, total } from "./sequences";
export type { Named } from "./sequences";
export { type Step, type Stepper, stepperOf, variable } from "./stepper";
export { integralOverUnit } from "./integral";
export { dependsOn } from "./schedule";
