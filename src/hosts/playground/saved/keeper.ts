import { element } from "../elements";
import { showNotice } from "../status";
import { setBookmark } from "./bookmark";
import { type Work, writeWork } from "./format";
import { newKey, type Shelf } from "./shelf";

/** Milliseconds from a change to its saving, within which further changes share one write. */
const DELAY = 300;

const ADVICE = "Press Save workbook to keep them in a file";
const FULL = `This browser's storage is full, so your latest changes are not kept. ${ADVICE}, or delete something under Saved work.`;
const FAILED = `This browser does not let the page store anything, so your changes will not survive a reload. ${ADVICE}.`;
const FORKED =
  "Another tab has changed or deleted this workbook, so this tab's version is kept as one of its own. See Saved work.";

const label = element("#kept", HTMLElement);

/** Keeps one open workbook on the shelf as it changes, and says how that goes. */
export class Keeper {
  /** The key that holds the workbook, and then those of any writes under way. */
  private keys: string[];
  private changes = 0;
  private written = 0;
  private kept = 0;
  private writing = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;
  private hideProblem?: () => void;

  constructor(
    private readonly shelf: Shelf | undefined,
    private readonly work: () => Work,
    key?: string,
  ) {
    this.keys = key ? [key] : [];
    label.textContent = key ? "Kept in this browser." : "Changes will be kept in this browser.";
  }

  get isKept(): boolean {
    return this.kept === this.changes;
  }

  holds(key: string): boolean {
    return this.keys.includes(key);
  }

  bookmark(): void {
    setBookmark(this.keys);
  }

  changed(): void {
    this.changes++;
    if (!this.hideProblem) label.textContent = "Keeping…";
    this.timer ??= setTimeout(() => void this.flush(), DELAY);
  }

  /** Starts to write any change at once, and resolves when that has ended, well or badly. */
  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.written < this.changes) this.writing = this.write((this.written = this.changes));
    return this.writing;
  }

  /** Takes down what it has said, when another workbook is opened. */
  close(): void {
    clearTimeout(this.timer);
    this.hideProblem?.();
  }

  private async write(changes: number): Promise<void> {
    const [old, key] = [this.keys, newKey()];
    this.keys = [...old, key];
    try {
      if (!this.shelf) throw new Error("There is no storage.");
      const replacing = this.shelf.replace(old, key, writeWork(this.work()));
      this.bookmark();
      const wasThere = await replacing;
      this.keys = this.keys.slice(this.keys.indexOf(key));
      this.kept = changes;
      this.hideProblem?.();
      this.hideProblem = undefined;
      if (!wasThere && old.length > 0) showNotice(FORKED);
      if (this.isKept) label.textContent = "Kept in this browser.";
    } catch (error) {
      this.keys = this.keys.filter((each) => each !== key);
      this.written = this.kept;
      label.textContent = "Not kept.";
      this.hideProblem ??= showNotice(
        error instanceof DOMException && error.name === "QuotaExceededError" ? FULL : FAILED,
        true,
      );
    }
  }
}
