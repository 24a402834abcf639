const NAME = "garch-excel.playground.tabs";

/** Other tabs, and only they, hear of a change to local storage. */
function say(word: string): void {
  try {
    localStorage.setItem(NAME, `${word} ${Math.random()}`);
  } catch {
    // Work is safe whether or not the tabs know of each other.
  }
}

/** Calls, at most once, if the playground is open in another tab. */
export function whenOpenElsewhere(listener: () => void): void {
  let isWaiting = true;
  window.addEventListener("storage", ({ key, newValue }) => {
    if (key !== NAME || !newValue) return;
    if (newValue.startsWith("anyone?")) return say("here");
    if (isWaiting) listener();
    isWaiting = false;
  });
  say("anyone?");
}
