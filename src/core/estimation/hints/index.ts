import { perStructure, type Structure } from "../../likelihood/structure";
import type { Parameter } from "../../parameter";
import { aparch, egarch, gjr, hngarch, ngarch, tgarch } from "./asymmetric";
import { cgarch, scgarch } from "./components";
import type { Hints, ShapeHints } from "./hints";
import { ewma, figarch, garch, igarch } from "./symmetric";

const MODELS: Partial<Record<string, Hints>> = {
  garch,
  gjr,
  egarch,
  aparch,
  igarch,
  ewma,
  scgarch,
  tgarch,
  cgarch,
  figarch,
  hngarch,
  ngarch,
};

const SHAPES: Partial<Record<string, ShapeHints>> = {
  t: { guess: { nu: 7 }, nests: { name: "normal", at: { nu: 500 } } },
  skewt: { guess: { nu: 7, skew: 0 }, nests: { name: "t", at: { skew: 0 } } },
  ged: { guess: { nu: 1.4 }, nests: { name: "normal", at: { nu: 2 } }, cornerPower: ({ nu }) => nu },
};

/** Each parameter at the same part of its typical range. */
const partWay = (parameters: readonly Parameter[], part: number) =>
  Object.fromEntries(parameters.map(({ name, typical: [from, to] }) => [name, from + part * (to - from)]));

/** A model or a distribution without hints is searched from its typical ranges, and the more widely. */
export const hintsOf = perStructure(({ model, distribution, parameters, offset, shapeOffset }) => {
  const across = (...parts: number[]) => parts.map((part) => partWay(parameters.slice(offset, shapeOffset), part));
  const unknown: Hints = {
    guesses: () => ({ usual: across(0.15, 0.3, 0.5, 0.7), remote: across(0.05, 0.9) }),
    multimodal: true,
    mayAmplify: true,
  };
  return {
    model: MODELS[model.name] ?? unknown,
    shape: SHAPES[distribution.name] ?? { guess: partWay(parameters.slice(shapeOffset), 0.5) },
  };
});

export const hasCorners = (structure: Structure): boolean =>
  Boolean(hintsOf(structure).model.cornerPower ?? hintsOf(structure).shape.cornerPower);
