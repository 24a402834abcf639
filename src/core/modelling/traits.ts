// The kinds of parameter that many models have.
import type { Trait } from "./model";

export const OMEGA: Trait = { domain: { above: 0 }, slack: 1e-12, typical: [0, 1], power: 2, size: 1 / 2 };
export const ALPHA: Trait = { domain: { atLeast: 0 }, typical: [0, 0.6] };
export const BETA: Trait = { domain: { atLeast: 0 }, typical: [0, 1] };

/** The price of variance, and the leverage, in a model whose news is a standardised shock. */
export const PREMIUM: Trait = { bounds: [-1, 1], typical: [-0.1, 0.1], power: -1 };
export const LEVERAGE: Trait = { bounds: [-100, 100], typical: [-50, 50], power: -1, size: 16 };

export const lags = (count: number, trait: Trait): Trait[] => Array<Trait>(count).fill(trait);
