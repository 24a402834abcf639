const PATIENCE_MS = 60_000;

/** Notes in `window.drawn` each text that is drawn on a canvas, which is the only way to see what the grid shows. */
export const watchDrawing = (page) =>
  page.addInitScript(() => {
    window.drawn = new Set();
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      window.drawn.add(text);
      return fillText.call(this, text, ...place);
    };
  });

/** Drives a page of the playground by mouse and keyboard, and reads its cells. */
export function playgroundOn(page) {
  const fromRange = (method, address, name) =>
    page.evaluate(
      ([read, cells, sheet]) => {
        const workbook = window.univerAPI?.getActiveWorkbook();
        return (sheet ? workbook?.getSheetByName(sheet) : workbook?.getActiveSheet())?.getRange(cells)[read]();
      },
      [method, address, name],
    );
  const values = (address, name) => fromRange("getValues", address, name);
  const valuesOnce = async (address, isReady, name) => {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await page.waitForTimeout(100)) {
      const rows = await values(address, name);
      if (rows && isReady(rows)) return rows;
    }
    throw new Error(`${address} still holds ${JSON.stringify(await values(address, name))}.`);
  };
  const select = async (address) => {
    const nameBox = page.locator('[data-u-comp="defined-name"] input');
    await nameBox.fill(address);
    await nameBox.press("Enter");
  };
  const button = (name) => page.getByRole("button", { name, exact: true });
  return {
    page,
    values,
    valuesOnce,
    select,
    button,
    status: page.locator("#status"),
    formula: (address, name) => fromRange("getFormula", address, name),
    show: (name) => page.getByRole("tab", { name, exact: true }).click(),
    drawn: () => page.evaluate(() => [...window.drawn]),
    async enter(address, text) {
      await select(address);
      await page.keyboard.type(text);
      await page.keyboard.press("Enter");
    },
    sheetNames: () =>
      page.evaluate(() =>
        window.univerAPI
          .getActiveWorkbook()
          .getSheets()
          .map((sheet) => sheet.getSheetName()),
      ),
    async open(name, contents) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button("Open file…").click()]);
      await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) });
    },
  };
}

/** The playground once the samples' formulas have spilled. */
export async function openPlayground(visit, options) {
  const playground = playgroundOn(await visit("playground/index.html", options));
  await playground.valuesOnce("K3", ([[label]]) => label === "rf", "DAX");
  return playground;
}
