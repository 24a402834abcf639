import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { dist, root } from "../../scripts/build/output";
import build from "./build";
import { launchBrowser } from "./chromium";

export const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
export const OFFICE_JS = join(root, "node_modules/@microsoft/office-js/dist");
export const SUB_PATH = "/my-fork";
const PATIENCE_MS = 60_000;

/**
 * Serves the build on loopback and starts a browser. Outside requests and uncaught errors are listed in `faults`.
 *
 * `visit(path, { prepare, ...contextOptions })` resolves with the page. `prepare(page)` runs before the page loads.
 * With `site`, that folder is served in place of the build, under a sub-path. The other options are
 * Playwright's, such as `viewport` and `colorScheme`.
 */
async function openSite() {
  const built = sirv(dist, { dev: true });
  let mounted;
  const server = createServer((request, response) => {
    if (!mounted) return built(request, response);
    if (!request.url.startsWith(`${SUB_PATH}/`)) {
      faults.push(`Request outside the sub-path: ${request.url}`);
      return response.writeHead(404).end();
    }
    request.url = request.url.slice(SUB_PATH.length);
    return mounted(request, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  const browser = await launchBrowser().catch((error) => (server.close(), Promise.reject(error)));
  const faults = [];

  function leaveMachine(route) {
    const url = route.request().url();
    // Only the add-in may ask for office.js, which then comes from Microsoft's npm package.
    if (url.startsWith(OFFICE_CDN) && route.request().frame().url().includes("/addin/")) {
      const path = join(OFFICE_JS, url.slice(OFFICE_CDN.length));
      return route.fulfill({ path }).catch(() => route.abort());
    }
    faults.push(`Outside request: ${url}`);
    return route.abort();
  }

  async function visit(path, { prepare, site, ...options } = {}) {
    mounted = site && sirv(site, { dev: true });
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, locale: "en-US", ...options });
    context.setDefaultTimeout(PATIENCE_MS);
    await context.route((url) => url.origin !== origin, leaveMachine);
    const page = await context.newPage();
    // Closing the page ends whatever the test is waiting for.
    page.once("pageerror", (error) => {
      faults.push(`Uncaught: ${error.stack || error.message}`);
      void page.close();
    });
    await prepare?.(page);
    await page.goto(`${origin}${site ? SUB_PATH : ""}/${path}`);
    return page;
  }

  return { browser, faults, visit, close: () => browser.close().finally(() => server.close()) };
}

/** The `visit` for the tests of one file. After each test its pages are closed, and it fails if there was a fault. */
export function useBrowser() {
  let site;
  beforeAll(async () => {
    site = await openSite();
  });
  afterEach(async () => {
    await Promise.all(site.browser.contexts().map((context) => context.close()));
    expect(site.faults.splice(0)).toEqual([]);
  });
  afterAll(() => site?.close());
  return (path, options) => site.visit(path, options);
}

/** The same for a script that runs outside jest, on an up-to-date build. */
export async function withBrowser(work) {
  build();
  const site = await openSite();
  try {
    return await work(site.visit, site.browser);
  } finally {
    await site.close();
    for (const fault of site.faults) console.error(fault);
  }
}
