import { join } from "node:path";
import { Refusal } from "../../core/refusal";
import { developmentCertificate, readCertificate } from "./certificate";
import { type Command, type Invocation, UsageError } from "./command";
import { ADDIN_PORT, type Home, NAMESPACE_FLAG, readNamespace } from "./relocate";
import { addinFiles, listen, staticFiles } from "./server";
import { codeOf, siteFolder } from "./system";

const PLAYGROUND_PORT = 4100;

function readPort(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new UsageError(`--port must be a whole number from 0 to 65535, not "${text}".`);
}

const isUnavailable = (error: unknown) => ["EADDRINUSE", "EACCES"].includes(codeOf(error));

const refusePort = (port: number) => (error: unknown) => {
  if (!isUnavailable(error)) throw error;
  throw new Refusal(`Port ${port} is in use or reserved. Stop the program that has it, or choose another with --port.`);
};

async function openBrowser(url: string): Promise<void> {
  try {
    const { default: open } = await import("open");
    await open(url);
  } catch {
    console.error("No browser could be opened. Open that address in one yourself.");
  }
}

async function servePlayground(wanted: number | undefined): Promise<void> {
  const files = staticFiles(siteFolder("playground"));
  const { port } = await listen(files, wanted ?? PLAYGROUND_PORT).catch((error: unknown) =>
    wanted === undefined && isUnavailable(error) ? listen(files, 0) : refusePort(wanted ?? PLAYGROUND_PORT)(error),
  );
  const url = `http://localhost:${port}/`;
  console.log(`Playground: ${url}`);
  if (!process.env.CI) await openBrowser(url);
}

export const ADDIN_FLAGS = {
  port: { value: "N", help: `The default is ${ADDIN_PORT}.` },
  cert: { value: "FILE", help: "A PEM certificate for localhost. The default is Microsoft's for development." },
  key: { value: "FILE", help: "That certificate's private key." },
  namespace: NAMESPACE_FLAG,
};

export async function startAddinServer(flags: Invocation["flags"]): Promise<{ home: Home; close(): void }> {
  const { cert, key } = flags;
  if (!cert !== !key) throw new UsageError("Give --cert and --key together.");
  const [wanted, namespace] = [readPort(flags.port) ?? ADDIN_PORT, readNamespace(flags.namespace)];
  const folder = siteFolder("addin");
  const certificate = await (cert && key ? readCertificate(cert, key) : developmentCertificate());
  // A sideloaded manifest names its port, so the add-in never moves to another by itself.
  const { port, close } = await listen(addinFiles(folder, namespace), wanted, certificate).catch(refusePort(wanted));
  const url = `https://localhost:${port}/`;
  const isAsBuilt = port === ADDIN_PORT && !namespace;
  console.log(`Add-in: ${url}\nManifest: ${isAsBuilt ? join(folder, "manifest.xml") : `${url}manifest.xml`}`);
  return { home: { base: new URL(url), namespace }, close };
}

export const serve: Command = {
  name: "serve",
  summary: "Serve the playground, or the Excel add-in, to this machine only. Ctrl+C stops it.",
  flags: {
    excel: { help: "Serve the add-in over HTTPS, in place of the playground." },
    ...ADDIN_FLAGS,
    port: {
      value: "N",
      help: `The default is ${ADDIN_PORT} for the add-in, and ${PLAYGROUND_PORT} or any free port for the playground.`,
    },
  },

  async run({ flags }) {
    if ("excel" in flags) await startAddinServer(flags);
    else if ((flags.cert ?? flags.key ?? flags.namespace) === undefined) await servePlayground(readPort(flags.port));
    else throw new UsageError("--cert, --key and --namespace apply only with --excel.");
    return 0;
  },
};
