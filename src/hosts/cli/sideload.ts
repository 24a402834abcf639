import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Refusal } from "../../core/refusal";
import type { Command } from "./command";
import { relocate } from "./relocate";
import { ADDIN_FLAGS, startAddinServer } from "./serve";
import { attempt, siteFolder } from "./system";

/** Microsoft's tool takes 450 MB, so it is fetched only here. */
const TOOL = "npx --yes office-addin-debugging@7.0.0";

/** The tool exits with 0 when it fails, so only what it prints can tell. It may also ask the user questions. */
async function runTool(folder: string, args: string): Promise<string> {
  // npx is a batch file on Windows, so it needs a shell.
  const child = spawn(`${TOOL} ${args}`, { cwd: folder, shell: true, stdio: ["inherit", "pipe", "pipe"] });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text: string) => {
      output += text;
      process.stderr.write(text);
    });
  }
  await once(child, "close");
  return output;
}

const interrupted = () =>
  new Promise((resolve) => ["SIGINT", "SIGTERM", "SIGHUP"].forEach((signal) => process.on(signal, resolve)));

export const sideload: Command = {
  name: "sideload",
  summary: "Serve the add-in and open desktop Excel with it. Ctrl+C removes it again.",
  flags: ADDIN_FLAGS,

  async run({ flags }) {
    const { home, close } = await startAddinServer(flags);
    if (!["win32", "darwin"].includes(process.platform)) {
      console.log("Desktop Excel runs on Windows and macOS only. In Excel on the web, upload that manifest.");
      return 0;
    }

    const ended = interrupted();
    let folder: string | undefined;
    try {
      folder = await attempt("make a temporary folder", () => mkdtemp(join(tmpdir(), "garch-excel-")));
      const manifest = await readFile(join(siteFolder("addin"), "manifest.xml"), "utf8");
      await writeFile(join(folder, "manifest.xml"), relocate("manifest.xml", manifest, home));
      // The tool fails without a package.json where it runs, and would start any dev server that the user's own names.
      await writeFile(join(folder, "package.json"), '{ "private": true }\n');

      const started = /^Started\./m.test(await runTool(folder, "start manifest.xml desktop --app excel --no-debug"));
      if (started) {
        console.log("Excel is opening with the add-in. Leave this running while you use it; Ctrl+C removes it.");
        await ended;
      }
      // Even a start that failed may have registered the add-in.
      const stopped = /has been stopped/.test(await runTool(folder, "stop manifest.xml desktop"));
      if (!started) {
        throw new Refusal(
          "Microsoft's tool could not open Excel with the add-in; its reason is above. " +
            'Run "garch-excel serve --excel", and add the manifest by hand as the manual\'s Installing page shows.',
        );
      }
      if (!stopped) throw new Refusal('The add-in could not be removed. Run "npx office-addin-cache clear".');
      return 0;
    } finally {
      close();
      if (folder) await rm(folder, { recursive: true, force: true }).catch(() => undefined);
    }
  },
};
