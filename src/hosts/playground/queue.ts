/** Runs pieces of work one after another. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve();

  run(work: () => Promise<void>): Promise<void> {
    const done = this.last.then(work);
    this.last = done.catch(() => undefined);
    return done;
  }

  /** Resolves once there is nothing left to do. */
  async idle(): Promise<void> {
    for (let awaited; awaited !== this.last;) await (awaited = this.last);
  }
}
