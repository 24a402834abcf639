// Runs in a page or a worker. Takes away what came after Safari 15.0.
(() => {
  const typedArray = Object.getPrototypeOf(Float64Array).prototype;
  for (const name of ["at", "findLast", "findLastIndex", "toReversed", "toSorted", "toSpliced", "with"]) {
    for (const owner of [Array.prototype, typedArray, String.prototype]) delete owner[name];
  }
  delete Object.hasOwn;
  delete Object.groupBy;
  delete Promise.withResolvers;
  delete AbortSignal.prototype.reason;
  delete AbortSignal.prototype.throwIfAborted;
  delete Object.getPrototypeOf(navigator).locks;
  for (const name of ["structuredClone", "requestIdleCallback", "OffscreenCanvas", "Iterator"]) delete globalThis[name];
})();
