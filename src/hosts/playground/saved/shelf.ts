const DATABASE = "garch-excel.playground";
const STORE = "workbooks";

const resultOf = <Result>(request: IDBRequest<Result>) =>
  new Promise<Result>((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** Keys sort by the time at which they were made. */
export const newKey = (): string => `${new Date().toISOString()} ${Math.random().toString(36).slice(2)}`;

export const timeOf = (key: string): Date => new Date(key.split(" ")[0]);

/**
 * The workbooks that this browser keeps. None is ever written over: a change goes under a new key, and the old key is
 * removed in the same transaction. So a failed write leaves the last good one, and two tabs that change one workbook
 * leave two.
 */
export class Shelf {
  private constructor(private readonly database: IDBDatabase) {}

  static async open(): Promise<Shelf> {
    const request = indexedDB.open(DATABASE);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    const database = await resultOf(request);
    database.onversionchange = () => database.close();
    return new Shelf(database);
  }

  /** The newest first. */
  async keys(): Promise<string[]> {
    return (await resultOf(this.store("readonly").getAllKeys())).map(String).reverse();
  }

  async read(key: string): Promise<unknown> {
    return resultOf(this.store("readonly").get(key));
  }

  /** Resolves to whether any of the `old` keys was still there. The write is under way when this returns. */
  async replace(old: readonly string[], key: string, text: string): Promise<boolean> {
    const store = this.store("readwrite");
    store.add(text, key);
    const counts = old.map((each) => store.count(each));
    old.forEach((each) => store.delete(each));
    await this.commit(store);
    return counts.some(({ result }) => result > 0);
  }

  async remove(key: string): Promise<void> {
    const store = this.store("readwrite");
    store.delete(key);
    await this.commit(store);
  }

  private store(mode: IDBTransactionMode): IDBObjectStore {
    return this.database.transaction(STORE, mode).objectStore(STORE);
  }

  /** Committing at once lets a write finish while the page is closing. */
  private commit({ transaction }: IDBObjectStore): Promise<unknown> {
    return new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
      transaction.commit();
    });
  }
}
