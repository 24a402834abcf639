import { createHash } from "node:crypto";
import { lstat, mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join, sep } from "node:path";
import { Refusal } from "../../core/refusal";
import { type Command, UsageError } from "./command";
import { dependsOnHome, type Home, NAMESPACE_FLAG, namespaceIn, readNamespace, relocate } from "./relocate";
import { attempt, codeOf, siteFolder } from "./system";

/** Lists the digest of each file that was deployed, so that a later deployment can tell them from the user's own. */
const RECORD = ".garch-excel.sha256";
const RECORD_LINE = /^([0-9a-f]{64}) {2}(.+)$/;

const digest = (bytes: Buffer) => createHash("sha256").update(bytes).digest("hex");

function readBase(text: string | undefined): URL {
  const example = "as in --url https://example.com/garch";
  if (!text) throw new UsageError(`deploy needs the address at which the folder will be served, ${example}.`);
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:")
    throw new UsageError(`Excel loads add-ins over HTTPS only. Give such an address, ${example}.`);
  if (url.href !== url.origin + url.pathname) {
    throw new UsageError(`--url must be a folder's address, with no user name, ? or #, ${example}.`);
  }
  return new URL(url.href.replace(/\/*$/, "/"));
}

/** The add-in's files for `home`, by their paths with forward slashes. */
async function filesFor(source: string, home: Home): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  for (const entry of (await readdir(source, { recursive: true })).sort()) {
    if ((await lstat(join(source, entry))).isDirectory()) continue;
    const path = entry.replaceAll(sep, "/");
    const bytes = await readFile(join(source, entry));
    files.set(path, dependsOnHome(path) ? Buffer.from(relocate(path, bytes.toString(), home)) : bytes);
  }
  return files;
}

/** What is at a path: a file's bytes, nothing, or something else such as a link or a folder. */
async function occupant(path: string): Promise<Buffer | "nothing" | "other"> {
  try {
    return (await lstat(path)).isFile() ? await readFile(path) : "other";
  } catch (error) {
    if (codeOf(error) === "ENOENT") return "nothing";
    throw error;
  }
}

const inTheWay = (path: string) =>
  new Refusal(
    `${path} is in the way, and is not as deploy left it. Nothing was written. Move it, or choose another folder.`,
  );

async function readRecord(path: string): Promise<Map<string, string>> {
  const found = await occupant(path);
  if (found === "other") throw inTheWay(path);
  const lines = found === "nothing" ? [] : found.toString().trim().split(/\r?\n/);
  return new Map(
    lines.map((line) => {
      const match = RECORD_LINE.exec(line);
      if (!match) throw inTheWay(path);
      return [match[2], match[1]];
    }),
  );
}

const MANIFEST = "manifest.xml";
const VERSION = /<Version>(\d+\.\d+\.\d+)\.(\d+)</;

function readRevision(text = "0"): number {
  if (/^\d{1,5}$/.test(text)) return Number(text);
  throw new UsageError(`--revision must be a whole number from 0 to 99999, not "${text}".`);
}

/**
 * A firm's Excel takes a manifest only if its version rises. The package gives three of the four numbers, and the last
 * rises whenever a deployment changes the manifest of the same release.
 */
function revised(manifest: string, earlier: string, least: number): string {
  const at = (revision: number) => manifest.replace(VERSION, `<Version>$1.${revision}<`);
  const [, release, revision] = VERSION.exec(earlier) ?? [];
  if (release !== VERSION.exec(manifest)?.[1]) return at(least);
  return at(Math.max(least, Number(revision) + (at(Number(revision)) === earlier ? 0 : 1)));
}

/**
 * Copies the add-in in `source` to `out`, for serving at `home`. It replaces only what it wrote itself, and checks every
 * file before it writes any. Scripts of earlier versions stay, since Excel may hold a page that asks for them.
 */
async function writeDeployment(source: string, out: string, home: Home, revision: number): Promise<void> {
  const files = await filesFor(source, home);
  const earlier = String(await occupant(join(out, MANIFEST)));
  const namespace = namespaceIn(earlier);
  if (namespace && !home.namespace) {
    throw new Refusal(
      `${out} was deployed with --namespace ${namespace}, on which its users' formulas depend. ` +
        "Nothing was written. Give that again, or choose another folder.",
    );
  }
  files.set(MANIFEST, Buffer.from(revised(String(files.get(MANIFEST)), earlier, revision)));
  const record = await readRecord(join(out, RECORD));
  for (const [path, bytes] of files) {
    const found = await occupant(join(out, path));
    const isOurs = typeof found !== "string" && (found.equals(bytes) || digest(found) === record.get(path));
    if (found !== "nothing" && !isOurs) throw inTheWay(join(out, path));
  }
  for (const [path, bytes] of files) {
    await mkdir(dirname(join(out, path)), { recursive: true });
    await writeFile(join(out, path), bytes);
    record.set(path, digest(bytes));
  }
  await writeFile(join(out, RECORD), [...record].map(([path, hash]) => `${hash}  ${path}\n`).join(""));
}

export const deploy: Command = {
  name: "deploy",
  operand: "OUT",
  summary: "Write the add-in and its manifest to a folder, ready for any static host.",
  flags: {
    url: { value: "https://host/path", help: "The address at which the folder will be served. Required." },
    namespace: NAMESPACE_FLAG,
    revision: {
      value: "N",
      help: "The least fourth number of the manifest's version, for a folder that is made afresh.",
    },
  },

  async run({ operand, flags }) {
    const base = readBase(flags.url);
    const home = { base, namespace: readNamespace(flags.namespace) };
    const revision = readRevision(flags.revision);
    await attempt(`write to ${operand}`, () => writeDeployment(siteFolder("addin"), operand, home, revision));
    console.log(
      [
        `Wrote the add-in to ${operand}.${home.namespace ? ` Its functions are ${home.namespace}.GARCH.FIT and so on.` : ""}`,
        `1. Serve that folder at ${base.href}`,
        "2. Have the host send Access-Control-Allow-Origin: * with functions.json.",
        `3. Upload ${join(operand, MANIFEST)} in the Microsoft 365 admin center, or sideload it.`,
      ].join("\n"),
    );
    return 0;
  },
};
