// Which workbook to open next time: this tab's own after a reload, and in a new tab the one that was last in use.
const NAME = "garch-excel.playground.open";
const PLACES = ["sessionStorage", "localStorage"] as const;

/** `keys` are those that the workbook may be under, the newest last. None stands for the samples. */
export function setBookmark(keys: readonly string[]): void {
  for (const place of PLACES) {
    try {
      window[place].setItem(NAME, keys.join("\n"));
    } catch {
      // Without a bookmark, the newest workbook opens.
    }
  }
}

function marked(place: (typeof PLACES)[number]): string | null {
  try {
    return window[place].getItem(NAME);
  } catch {
    return null;
  }
}

/** One of the `kept` keys, which come newest first; undefined for the samples. */
export function followBookmark(kept: readonly string[]): string | undefined {
  for (const place of PLACES) {
    const keys = marked(place)?.split("\n");
    if (keys?.[0] === "") return undefined;
    const key = kept.find((each) => keys?.includes(each));
    if (key) return key;
  }
  return kept[0];
}
