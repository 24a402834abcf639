/**
 * Supplies what tsconfig.json's ES2023 promises and Safari 15.0 lacks, and replaces a locale that Intl would throw on.
 * Its text runs first in every page and worker, so it can refer to nothing outside itself.
 */
function provideBuiltIns() {
  const provide = (owner, members) => {
    for (const [name, value] of Object.entries(members)) {
      if (!(name in owner)) Object.defineProperty(owner, name, { value, writable: true, configurable: true });
    }
  };
  const offset = (list, index) => {
    const whole = Math.trunc(index) || 0;
    return whole < 0 ? whole + list.length : whole;
  };
  function at(index) {
    return this[offset(this, index)];
  }
  function findLastIndex(test, self) {
    let index = this.length - 1;
    while (index >= 0 && !test.call(self, this[index], index, this)) index--;
    return index;
  }

  for (const { prototype } of [Array, Object.getPrototypeOf(Float64Array)]) {
    provide(prototype, {
      at,
      findLastIndex,
      findLast(test, self) {
        return this[findLastIndex.call(this, test, self)];
      },
      toReversed() {
        return this.slice().reverse();
      },
      toSorted(compare) {
        return this.slice().sort(compare);
      },
      with(index, value) {
        const [copy, place] = [this.slice(), offset(this, index)];
        if (place < 0 || place >= copy.length) throw new RangeError("Invalid index");
        copy[place] = value;
        return copy;
      },
    });
  }
  provide(Array.prototype, {
    toSpliced(...args) {
      const copy = this.slice();
      copy.splice(...args);
      return copy;
    },
  });
  provide(String.prototype, { at });
  provide(Object, { hasOwn: (object, key) => Object.prototype.hasOwnProperty.call(object, key) });

  if (!("reason" in AbortSignal.prototype)) {
    const { abort } = AbortController.prototype;
    AbortController.prototype.abort = function (reason = new DOMException("The operation was aborted.", "AbortError")) {
      provide(this.signal, { reason });
      abort.call(this);
    };
  }
  provide(AbortSignal.prototype, {
    throwIfAborted() {
      if (this.aborted) throw this.reason;
    },
  });

  // WebKit passes on a system's locale such as "C", and uPlot hands it to Intl while it loads.
  try {
    Intl.getCanonicalLocales(navigator.language);
  } catch {
    Object.defineProperty(navigator, "language", { value: "en-US", configurable: true });
  }
}

module.exports = { provideBuiltIns };
