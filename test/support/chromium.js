import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { delimiter, join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { chromium } from "playwright-core";
import { root } from "../../scripts/build/output";

const ARGUMENTS = ["--disable-gpu", "--disable-quic"];

const onPath = (name) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((file) => fs.existsSync(file));

/** The Linux Chromium inside @sparticuz/chromium, unpacked once with the libraries and fonts that it needs. */
function packaged() {
  if (process.platform !== "linux" || process.arch !== "x64") throw new Error("It runs on x64 Linux only.");
  const archives = join(root, "node_modules/@sparticuz/chromium/bin");
  const folder = join(root, "node_modules/.cache/chromium");
  if (!fs.existsSync(folder)) {
    fs.mkdirSync(join(folder, ".."), { recursive: true });
    const draft = fs.mkdtempSync(folder);
    const unpack = (name) => brotliDecompressSync(fs.readFileSync(join(archives, `${name}.br`)));
    fs.writeFileSync(join(draft, "chromium"), unpack("chromium"), { mode: 0o755 });
    for (const name of ["al2023", "fonts", "swiftshader"]) {
      execFileSync("tar", ["-xf", "-", "-C", draft], { input: unpack(`${name}.tar`) });
    }
    const fonts = `<dir>${folder}/fonts</dir><dir>/usr/share/fonts</dir><cachedir>${folder}/font-cache</cachedir>`;
    // Without a last resort, text falls to whichever font is found first, which may be a typewriter's.
    const lastResort = `<match><edit name="family" mode="append_last"><string>Open Sans</string></edit></match>`;
    fs.writeFileSync(join(draft, "fonts.conf"), `<fontconfig>${fonts}${lastResort}</fontconfig>`);
    try {
      fs.renameSync(draft, folder);
    } catch (error) {
      // Another test process may have unpacked it meanwhile.
      if (!fs.existsSync(folder)) throw error;
      fs.rmSync(draft, { recursive: true });
    }
  }
  const env = { ...process.env, LD_LIBRARY_PATH: join(folder, "lib"), FONTCONFIG_PATH: folder };
  return { executablePath: join(folder, "chromium"), env };
}

/** How to launch each browser that might be here, in order of preference. */
function candidates() {
  const chosen = process.env.GARCH_EXCEL_BROWSER;
  if (chosen) return { [chosen]: chosen === "packaged" ? packaged : () => ({ executablePath: chosen }) };
  const installed = ["chromium", "chromium-browser"].map(onPath);
  const files = [...installed, "/Applications/Chromium.app/Contents/MacOS/Chromium"].filter(
    (file) => file && fs.existsSync(file),
  );
  return {
    Chrome: () => ({ channel: "chrome" }),
    Edge: () => ({ channel: "msedge" }),
    ...Object.fromEntries(files.map((executablePath) => [executablePath, () => ({ executablePath })])),
    "@sparticuz/chromium": packaged,
  };
}

/** An installed Chrome, Edge or Chromium, else the packaged one. */
export async function launchBrowser() {
  const failures = [];
  for (const [name, options] of Object.entries(candidates())) {
    try {
      return await chromium.launch({ args: ARGUMENTS, timeout: 60_000, ...options() });
    } catch (error) {
      failures.push(`${name}: ${error.message}`);
    }
  }
  throw new Error(`No browser would start. Set GARCH_EXCEL_BROWSER to the path of one.\n\n${failures.join("\n\n")}`);
}
