/** Values that several histories share, oldest first, with what they add to each later convolution. */
interface Past {
  readonly values: readonly number[];
  readonly shares: number[];
}

/** A convolution that is fed a value at a time. Copies share their past, so that many short futures cost little. */
export class History {
  private own: number[] = [];

  constructor(
    private readonly weights: Float64Array,
    private past: Past = { values: [], shares: [] },
  ) {}

  /** Adds a value, and gives Σ weights_i·x_{t−i} with that as x_t. */
  push(value: number): number {
    const { own, past } = this;
    const count = own.push(value);
    if (count >= this.weights.length) return this.weigh(own, 0);
    return this.weigh(own, 0) + (past.shares[count - 1] ??= this.weigh(past.values, count));
  }

  copy(): History {
    if (this.own.length > 0) {
      this.past = { values: this.past.values.concat(this.own).slice(-this.weights.length), shares: [] };
      this.own = [];
    }
    return new History(this.weights, this.past);
  }

  /** The weighted sum of values of which the last is `lag` steps old. */
  private weigh(values: readonly number[], lag: number): number {
    const { weights } = this;
    let sum = 0;
    for (let i = lag, t = values.length - 1; i < weights.length && t >= 0; i++, t--) sum += weights[i] * values[t];
    return sum;
  }
}
