import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseInvocation } from "../../../src/hosts/cli/command";
import { functionCommands } from "../../../src/hosts/cli/functions";

jest.mock("csv-parse/browser/esm/sync", () => jest.requireActual("csv-parse/sync"));

/** Runs the functions' commands from the source, on this thread. */
export function useCommands() {
  const folder = mkdtempSync(join(tmpdir(), "garch-excel-"));
  const workers = process.env.GARCH_EXCEL_WORKERS;
  beforeAll(() => (process.env.GARCH_EXCEL_WORKERS = "0"));
  afterAll(() => {
    process.env.GARCH_EXCEL_WORKERS = workers ?? "";
    rmSync(folder, { recursive: true });
  });

  async function run(name, ...args) {
    const command = functionCommands.find((it) => it.name === name);
    const spies = ["log", "error"].map((stream) => jest.spyOn(console, stream).mockImplementation(() => {}));
    try {
      const code = await command.run(parseInvocation(command, args));
      const [stdout, stderr] = spies.map((spy) => spy.mock.calls.join("\n"));
      return { code, stdout, stderr };
    } finally {
      for (const spy of spies) spy.mockRestore();
    }
  }

  return {
    run,
    json: async (...args) => JSON.parse((await run(...args, "--format", "json")).stdout),
    /** Writes a file, and gives its path. */
    file(name, contents) {
      writeFileSync(join(folder, name), Array.isArray(contents) ? contents.join("\n") : contents);
      return join(folder, name);
    },
  };
}
