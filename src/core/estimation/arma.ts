// Where an AR and an MA factor are equal they cancel, so the likelihood is flat along a ridge, with optima scattered on it.
import { lagNames } from "../modelling/conditions";
import type { Values } from "../modelling/model";
import { inverseRoots } from "../numerics/roots";
import type { Specification } from "../specification";

const RIDGE = [0.5, -0.5, 0.9, -0.9, 0.98, -0.98];
const NEARLY_CANCEL = 0.05;

/** The coefficients of the mean with one lag less of each kind, `smaller`, and a common factor at each place on the ridge. */
export function alongRidge({ ar, ma = 0 }: Specification, smaller: Partial<Values>): Values[] {
  if (ar === 0 || ma === 0) return [];
  /** 1 + sign·Σ coefficient·Lⁱ, times 1 − root·L. */
  const withFactor = (stem: string, count: number, sign: number, root: number) =>
    lagNames(stem, count).map((name, lag) => {
      const before = lag ? (smaller[`${stem}${lag}`] ?? 0) : sign;
      return [name, (smaller[name] ?? 0) - root * before] as const;
    });
  return RIDGE.map((root) => Object.fromEntries([...withFactor("ar", ar, -1, root), ...withFactor("ma", ma, 1, root)]));
}

export function rootsNearlyCancel({ ar, ma = 0 }: Specification, values: Values): boolean {
  if (ar === 0 || ma === 0) return false;
  const moving = inverseRoots(lagNames("ma", ma).map((name) => values[name]));
  return inverseRoots(lagNames("ar", ar).map((name) => -values[name])).some(([re, im]) =>
    moving.some((root) => Math.hypot(root[0] - re, root[1] - im) < NEARLY_CANCEL),
  );
}
