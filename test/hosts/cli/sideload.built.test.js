import { on } from "node:events";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { get } from "node:https";
import { delimiter, join } from "node:path";
import { text } from "node:stream/consumers";
import { createCA, createCert } from "mkcert";
import { useCommandLine } from "./cli";

const cli = useCommandLine();
const OPENING = "Excel is opening";

let authority, certificate;
beforeAll(async () => {
  authority = await createCA({ organization: "Test", countryCode: "US", state: "-", locality: "-", validity: 1 });
  certificate = await createCert({ ca: authority, domains: ["localhost"], validity: 1 });
});

/** Starts the command as if on that platform, with the fake tool in place of npx. */
function sideload(platform, env = {}, ...flags) {
  const tool = `"${process.execPath}" "${join(__dirname, "fake-sideloader.js")}"`;
  cli.write("npx", `#!/bin/sh\nexec ${tool} "$@"\n`);
  chmodSync(cli.path("npx"), 0o755);
  cli.write("npx.cmd", `@${tool} %*\r\n`);
  cli.write("platform.js", `Object.defineProperty(process, "platform", { value: "${platform}" });`);
  cli.write("a.crt", certificate.cert);
  cli.write("a.key", certificate.key);
  return cli.start(["sideload", "--port", "0", "--cert", "a.crt", "--key", "a.key", ...flags], {
    PATH: cli.path() + delimiter + process.env.PATH,
    NODE_OPTIONS: `--require ${JSON.stringify(cli.path("platform.js"))}`,
    CALLS: cli.path("calls"),
    ...env,
  });
}

async function printed({ child }, wanted) {
  let output = "";
  for await (const [more] of on(child.stdout, "data", { close: ["end"] })) {
    if ((output += more).includes(wanted)) return output;
  }
  throw new Error(`It ended with only: ${output}`);
}

const desktop = process.platform === "win32" ? "win32" : "darwin";
const calls = () =>
  readFileSync(cli.path("calls"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

test("the tool is given a manifest for what is being served, and Ctrl+C undoes it all", async () => {
  const running = sideload(desktop, {}, "--namespace", "VOL");
  const [url] = /https:\S+/.exec(await printed(running, OPENING));
  const [[, manifest, folder]] = calls();
  expect(manifest).toContain(`"${url}index.html"`);
  expect(manifest).toContain('id="Namespace" DefaultValue="VOL"');
  const page = await new Promise((resolve) => get(`${url}index.html?_host_Info=x`, { ca: authority.cert }, resolve));
  expect(await text(page)).toContain('content="VOL."');

  running.child.kill("SIGINT");
  expect((await running.ended).code).toBe(0);
  expect([calls().map(([command]) => command), existsSync(folder)]).toEqual([["start", "stop"], false]);
});

test("a tool that fails and exits 0 is a failure", async () => {
  expect(await sideload(desktop, { NO_EXCEL: "1" }).ended).toEqual({
    code: 1,
    stdout: expect.not.stringContaining(OPENING),
    stderr: expect.stringMatching(/Excel is not installed[^]*could not open Excel.*by hand/),
  });
});

test("where there is no desktop Excel, it only serves", async () => {
  await printed(sideload("linux"), "In Excel on the web, upload that manifest");
  expect(existsSync(cli.path("calls"))).toBe(false);
});
