import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import { createServer as createSecureServer } from "node:https";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";
import type { Certificate } from "./certificate";
import { dependsOnHome, mediaTypeOf, relocate } from "./relocate";
import { codeOf } from "./system";

/** Files are looked up for each request, so that a new build shows without a restart. */
export const staticFiles = (folder: string): RequestListener => sirv(folder, { dev: true, etag: true });

/** Excel on the web fetches functions.json from another origin, hence the CORS header. */
export function addinFiles(folder: string, namespace?: string): RequestListener {
  const files = staticFiles(folder);
  return (request, response) => {
    response.setHeader("Access-Control-Allow-Origin", "*");
    const path = (request.url ?? "").split("?")[0].slice(1);
    if (request.method === "OPTIONS") {
      response.writeHead(204, { "Access-Control-Allow-Headers": "*", "Access-Control-Allow-Private-Network": "true" });
      response.end();
    } else if (dependsOnHome(path)) {
      const base = new URL(`https://localhost:${request.socket.localPort}/`);
      response.writeHead(200, { "Content-Type": `${mediaTypeOf(path)}; charset=utf-8`, "Cache-Control": "no-cache" });
      response.end(relocate(path, readFileSync(join(folder, path), "utf8"), { base, namespace }));
    } else files(request, response);
  };
}

export interface Listening {
  readonly port: number;
  close(): void;
}

/** Listens on loopback only. "localhost" may mean either of its addresses, so both are taken where both exist. */
export async function listen(handler: RequestListener, port: number, certificate?: Certificate): Promise<Listening> {
  const servers: Server[] = [];
  const close = () => servers.forEach((server) => server.close().closeAllConnections());
  const open = async (host: string, at: number) => {
    const server = certificate ? createSecureServer(certificate, handler) : createServer(handler);
    await once(server.listen(at, host), "listening");
    servers.push(server);
    return (server.address() as AddressInfo).port;
  };

  const taken = await open("127.0.0.1", port);
  try {
    await open("::1", taken);
  } catch (error) {
    // Any other failure means that this machine has no IPv6.
    if (codeOf(error) === "EADDRINUSE") {
      close();
      if (port === 0) return listen(handler, port, certificate);
      throw error;
    }
  }
  return { port: taken, close };
}
