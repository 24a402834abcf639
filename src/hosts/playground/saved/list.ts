import type { Desk } from "../desk";
import { element } from "../elements";
import { download } from "../files/download";
import { reporting } from "../status";
import { readWork } from "./format";
import { type Shelf, timeOf } from "./shelf";

const UNUSABLE = { unreadable: "Cannot be read", newer: "Saved by a newer version" };

const dialog = element("#saved-dialog", HTMLDialogElement);
const list = element("#saved-dialog ul", HTMLElement);

const made = <Name extends keyof HTMLElementTagNameMap>(name: Name, textContent: string) =>
  Object.assign(document.createElement(name), { textContent });

async function entry(desk: Desk, shelf: Shelf, key: string): Promise<HTMLElement> {
  const stored = await shelf.read(key);
  const work = readWork(stored);
  const { sheetOrder = [], sheets = {} } = typeof work === "string" ? {} : work.workbook;
  const title = typeof work === "string" ? UNUSABLE[work] : sheetOrder.map((id) => sheets[id].name).join(", ");
  const time = timeOf(key).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "medium" });
  const item = made("li", "");
  item.append(made("span", title));
  item.firstElementChild?.append(made("small", time));

  const offer = (label: string, action: () => unknown) =>
    item.append(Object.assign(made("button", label), { type: "button", onclick: () => reporting(action) }));
  if (desk.keeper.holds(key)) {
    item.append(made("em", "Open here"));
    return item;
  }
  if (typeof work === "string")
    offer("Download", () => download("Saved work.json", String(stored), "application/json"));
  else offer("Open", () => (dialog.close(), desk.reopen(key, work)));
  offer("Delete", async () => {
    if (!confirm(`Delete the workbook of ${time} (${title})? This cannot be undone.`)) return;
    await shelf.remove(key);
    await refresh(desk);
    element("#saved-dialog footer button", HTMLElement).focus();
  });
  return item;
}

async function refresh(desk: Desk): Promise<void> {
  const { shelf } = desk;
  await desk.keeper.flush();
  const items = shelf ? await Promise.all((await shelf.keys()).map((key) => entry(desk, shelf, key))) : [];
  list.replaceChildren(...(items.length > 0 ? items : [made("li", "Nothing is kept yet.")]));
}

/** Lets the user open or delete the workbooks that this browser keeps, and start a new one. */
export function offerSavedWork(desk: Desk): void {
  element("#saved", HTMLButtonElement).onclick = () => reporting(() => refresh(desk).then(() => dialog.showModal()));
  element("#afresh", HTMLButtonElement).onclick = () => reporting(() => desk.startAfresh());
}
