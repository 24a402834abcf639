import { UsageError } from "./command";

/** Where the built add-in expects to be served from. */
export const ADDIN_PORT = 3000;
const BUILT_FOR = new RegExp(`https://localhost:${ADDIN_PORT}(/?)`, "g");

/** Where a copy of the add-in lives, and what its functions are called there. */
export interface Home {
  /** It ends in a slash. */
  readonly base: URL;
  readonly namespace?: string;
}

export const NAMESPACE_FLAG = {
  value: "NAME",
  help: "A prefix for every function, as in VOL.GARCH.FIT. Only for an Excel that does not register them without one.",
};

export function readNamespace(text: string | undefined): string | undefined {
  if (text === undefined || /^[a-z][a-z\d]{0,31}$/i.test(text)) return text?.toUpperCase();
  throw new UsageError("--namespace must be a letter and then up to 31 letters or digits, as in --namespace VOL.");
}

export const namespaceIn = (manifest: string): string | undefined =>
  /id="Namespace" DefaultValue="([^"]+)"/.exec(manifest)?.[1];

/** An address without a path is an origin, and stays one. */
const moved = (text: string, base: URL, escape: (address: string) => string) =>
  text.replace(BUILT_FOR, (_, slash: string) => escape(slash ? base.href : base.origin));

const named = (manifest: string, namespace: string) =>
  manifest
    .replace(/<!-- No namespace[^>]*>\s*/, "")
    .replace(/(\s*)<\/Metadata>/, '$&$1<Namespace resid="Namespace"/>')
    .replace(/<bt:ShortStrings>(\s*)/, `$&<bt:String id="Namespace" DefaultValue="${namespace}"/>$1`);

/** The add-in's files that depend on its home, with their media types. */
const FILES = {
  "manifest.xml": {
    type: "text/xml",
    adapt: (text: string, { base, namespace }: Home) =>
      moved(namespace ? named(text, namespace) : text, base, (address) =>
        address.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`),
      ),
  },
  "functions.json": {
    type: "application/json",
    adapt: (text: string, { base }: Home) => moved(text, base, (address) => JSON.stringify(address).slice(1, -1)),
  },
  "index.html": {
    type: "text/html",
    adapt: (text: string, { namespace }: Home) =>
      namespace
        ? text.replace(/<meta name="?function-prefix[^>]*>/, `<meta name="function-prefix" content="${namespace}.">`)
        : text,
  },
};

type Path = keyof typeof FILES;

export const dependsOnHome = (path: string): path is Path => Object.hasOwn(FILES, path);
export const mediaTypeOf = (path: Path): string => FILES[path].type;
export const relocate = (path: Path, text: string, home: Home): string => FILES[path].adapt(text, home);
