import { createEngine } from "../../workers/engine";
import type { Reply, Spawn } from "../../workers/protocol";

const MOST_WORKERS = 8;

export const spawn: Spawn = ({ onReply, onDeath }) => {
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL("./worker.ts", import.meta.url));
  worker.onmessage = ({ data }: MessageEvent<Reply | string>) => {
    // A string names a lock that the worker holds until it dies. Without locks, the pool notices its silence.
    if (typeof data === "string") navigator.locks.request(data, onDeath).catch(() => undefined);
    else onReply(data);
  };
  worker.onmessageerror = onDeath;
  worker.onerror = (event) => {
    event.preventDefault();
    onDeath();
  };
  return { post: (command, transfer) => worker.postMessage(command, transfer), terminate: () => worker.terminate() };
};

/** Web Workers, with the page's own thread as the last resort. */
export const browserEngine = createEngine({
  spawn,
  size: Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS),
  startsEarly: true,
  inline: {
    run: async (name, args, control) => {
      const { inlineEngine } = await import(/* webpackChunkName: "inline" */ "../../formulas/inline-engine");
      return inlineEngine.run(name, args, control);
    },
  },
});
