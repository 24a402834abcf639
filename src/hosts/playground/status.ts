import { explain } from "../browser/explain";
import { element } from "./elements";

/** A box with one message and one button. */
class MessageBox {
  private readonly box: HTMLElement;
  private readonly text: HTMLElement;
  private readonly button: HTMLButtonElement;
  private showing?: object;

  constructor(selector: string) {
    this.box = element(selector, HTMLElement);
    this.text = element(`${selector} p`, HTMLElement);
    this.button = element(`${selector} button`, HTMLButtonElement);
  }

  /** Shows a message in place of any other, and returns a function that hides it if it is still there. */
  show(message: string, isProblem: boolean, label = "Dismiss", action?: () => void): () => void {
    const token = (this.showing = {});
    const hide = () => void (this.box.hidden ||= this.showing === token);
    this.box.hidden = false;
    this.box.classList.toggle("problem", isProblem);
    this.text.textContent = message;
    this.button.textContent = label;
    this.button.onclick = action ?? hide;
    return hide;
  }

  clear(): void {
    this.box.hidden = true;
  }
}

/** Over the grid, for what a formula or a file is doing now. */
const status = new MessageBox("#status");
/** Under the buttons, for what has become of the workbook, so that a passing message cannot displace it. */
const notice = new MessageBox("#notice");

export const showProblem = (message: string) => status.show(message, true);

export const showBusy = (message: string, cancel: () => void) => status.show(message, false, "Cancel", cancel);

export const showNotice = (message: string, isProblem = false) => notice.show(message, isProblem);

/** Does what the user asked for, and says why if it fails. */
export async function reporting(work: () => unknown): Promise<void> {
  status.clear();
  try {
    await work();
  } catch (error) {
    showProblem(explain(error));
  }
}
