// WebKitGTK, driven over WebDriver. On Debian: webkit2gtk-driver xvfb xauth dbus-x11 fonts-dejavu-core.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";

const PATIENCE_MS = 90_000;

function miniBrowser() {
  const folders = ["/usr/libexec", ...readdirSync("/usr/lib").map((name) => `/usr/lib/${name}`)];
  const found = folders
    .flatMap((folder) => ["4.1", "4.0"].map((version) => `${folder}/webkit2gtk-${version}/MiniBrowser`))
    .find((file) => existsSync(file));
  if (!found) throw new Error("WebKitGTK's MiniBrowser is not installed. Run .ci/install-webkit.");
  return found;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Resolves with the first truthy result of `attempt`, which may also throw until then. */
export async function until(what, attempt) {
  let cause;
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await pause(200)) {
    const result = await attempt().catch((error) => void (cause = error));
    if (result) return result;
  }
  throw new Error(`Waited in vain for ${what}.`, { cause });
}

/** Starts the browser on a display of its own, in the locale "C", which Intl rejects. */
export async function launchWebKit() {
  const [binary, port] = [miniBrowser(), await freePort()];
  const driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`, "--host=127.0.0.1"], {
    env: { ...process.env, LANG: "C", LC_ALL: "C", LANGUAGE: "" },
    stdio: "ignore",
    // In a group of its own, so that the display and the browser end with it.
    detached: true,
  });
  await once(driver, "spawn");
  const stop = () => driver.exitCode === null && process.kill(-driver.pid);

  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }

  try {
    await until("WebKitWebDriver", () => send("GET", "/status"));
    const alwaysMatch = {
      "webkitgtk:browserOptions": { binary, args: ["--automation"] },
      timeouts: { script: PATIENCE_MS },
    };
    const { sessionId } = await send("POST", "/session", { capabilities: { alwaysMatch } });
    const command = (path, body = {}) => send("POST", `/session/${sessionId}${path}`, body);
    return {
      open: (url) => command("/url", { url }),
      /** Runs a function in the page, and awaits its result. */
      run: (work, ...args) => command("/execute/sync", { script: `return (${work})(...arguments)`, args }),
      click: (xpath) =>
        until(xpath, async () => {
          const [element] = Object.values(await command("/element", { using: "xpath", value: xpath }));
          await command(`/element/${element}/click`);
          return true;
        }),
      close: () => send("DELETE", `/session/${sessionId}`).finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
