import { LRUCache } from "lru-cache";
import type { FitRequest } from "../core/estimation/request";
import type { Fit, SearchProgress } from "../core/estimation/result";
import type { Control, Engine } from "../formulas/engine";
import { fitKey, sameBits, seriesOf } from "./fit-key";

export interface CacheLimits {
  readonly fits: number;
  readonly bytes: number;
}

/** About what one start's report, or one optimum, takes in memory. */
const RECORD_BYTES = 500;

interface Caller {
  readonly control: Control;
  resolve(fit: Fit): void;
  reject(reason: unknown): void;
}

interface Search {
  /** The returns, and then any regressors. */
  readonly series: readonly Float64Array[];
  /** Every report so far, for callers who come late. */
  readonly history: SearchProgress[];
}

interface Running extends Search {
  readonly callers: Set<Caller>;
  /** Absent if the search has a caller who cannot cancel. */
  readonly controller?: AbortController;
}

interface Finished extends Search {
  readonly fit: Fit;
}

/**
 * Runs each distinct fit once: callers share it while it runs, and find it in a bounded cache afterwards.
 * The cache keeps the caller's returns, since a copy would cost a tenth of a fit. If they change, it merely misses.
 */
export class SharedFits {
  private readonly running = new Map<string, Running>();
  private readonly finished: LRUCache<string, Finished>;

  constructor(
    private readonly search: Engine["fit"],
    limits: CacheLimits = { fits: 2000, bytes: 32 * 2 ** 20 },
  ) {
    this.finished = new LRUCache({
      max: limits.fits,
      maxSize: limits.bytes,
      sizeCalculation: ({ series, history, fit }) =>
        series.reduce((bytes, { buffer }) => bytes + buffer.byteLength, 0) +
        RECORD_BYTES * (4 + history.length + fit.optima.length),
    });
  }

  fit(returns: Float64Array, request: FitRequest, control: Control = {}): Promise<Fit> {
    return new Promise((resolve, reject) => {
      const { signal, onProgress } = control;
      if (signal?.aborted) return reject(signal.reason);
      const key = fitKey(returns, request);
      const series = seriesOf(returns, request);
      const isSame = (it?: Search) => it?.series.every((values, k) => sameBits(values, series[k]));
      const known = [this.finished.get(key), this.running.get(key)].find(isSame);
      if (onProgress) known?.history.forEach((progress) => signal?.aborted || onProgress(progress));
      if (signal?.aborted) return reject(signal.reason);
      if (known && "fit" in known) return resolve(known.fit);

      const running = known ?? this.begin(key, returns, request, signal !== undefined);
      const caller: Caller = {
        control,
        resolve: (fit) => {
          signal?.removeEventListener("abort", cancel);
          resolve(fit);
        },
        reject: (reason) => {
          signal?.removeEventListener("abort", cancel);
          reject(reason);
          running.callers.delete(caller);
          if (running.callers.size > 0) return;
          this.forget(key, running);
          running.controller?.abort();
        },
      };
      const cancel = () => caller.reject(signal?.reason);
      signal?.addEventListener("abort", cancel);
      running.callers.add(caller);
    });
  }

  private begin(key: string, returns: Float64Array, request: FitRequest, cancellable: boolean): Running {
    const controller = cancellable ? new AbortController() : undefined;
    const running: Running = { series: seriesOf(returns, request), history: [], callers: new Set(), controller };
    const onProgress = (progress: SearchProgress) => {
      running.history.push(progress);
      for (const caller of [...running.callers]) {
        try {
          caller.control.onProgress?.(progress);
        } catch (error) {
          caller.reject(error);
        }
      }
    };
    this.search(returns, request, { signal: controller?.signal, onProgress }).then(
      (fit) => {
        this.forget(key, running);
        this.finished.set(key, { series: running.series, history: running.history, fit });
        for (const caller of running.callers) caller.resolve(fit);
      },
      (error) => {
        for (const caller of running.callers) caller.reject(error);
      },
    );
    this.running.set(key, running);
    return running;
  }

  private forget(key: string, running: Running): void {
    if (this.running.get(key) === running) this.running.delete(key);
  }
}
