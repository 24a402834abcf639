import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { DOMParser } from "@xmldom/xmldom";
import { version } from "../../../package.json";
import { useCommandLine } from "./cli";

const cli = useCommandLine();
const deploy = (url) => cli.run("deploy", "--url", url, "out");
const read = (name) => readFileSync(cli.path("out", name), "utf8");

test("every address in the manifest leads to a file under the sub-path", async () => {
  const base = "https://example.com:8443/R&D/it's$&/";
  expect((await deploy(base.slice(0, -1))).code).toBe(0);
  const strict = new DOMParser({ onError: (_, message) => expect(message).toBeUndefined() });
  const addresses = [...strict.parseFromString(read("manifest.xml"), "text/xml").getElementsByTagName("*")]
    .map((element) => element.getAttribute("DefaultValue") ?? "")
    .filter((value) => value.startsWith("https:"));
  expect(addresses.length).toBeGreaterThan(5);
  for (const address of addresses) {
    expect(address.slice(0, base.length)).toBe(base);
    expect(existsSync(cli.path("out", address.slice(base.length)))).toBe(true);
  }
  expect(JSON.parse(read("functions.json")).functions[0].helpUrl).toContain(base);
  for (const name of readdirSync(cli.path("out")).filter((file) => /\.(js|json|xml)$|^index/.test(file))) {
    expect([name, read(name).includes("localhost:3000")]).toEqual([name, false]);
  }
});

test("a second deployment replaces the first, and leaves other files alone", async () => {
  await deploy("https://one.example/");
  cli.write("out/CNAME", "mine");
  expect((await deploy("https://two.example/")).code).toBe(0);
  expect(read("manifest.xml")).not.toContain("one.example");
  expect(read("CNAME")).toBe("mine");
  const digest = createHash("sha256").update(read("manifest.xml")).digest("hex");
  expect(read(".garch-excel.sha256")).toContain(`${digest}  manifest.xml\n`);
});

test("a file of the user's in the way stops it before anything is written", async () => {
  mkdirSync(cli.path("out"));
  cli.write("out/index.html", "mine");
  expect(await deploy("https://example.com")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/index.html is in the way/),
  });
  expect([readdirSync(cli.path("out")), read("index.html")]).toEqual([["index.html"], "mine"]);
});

test("a deployed file that was edited is the user's", async () => {
  await deploy("https://example.com");
  cli.write("out/manifest.xml", "edited");
  expect((await deploy("https://example.com")).code).toBe(1);
  expect(read("manifest.xml")).toBe("edited");
});

test("a namespace goes into the manifest, whose version rises, and is not dropped by a later deployment", async () => {
  const again = async (...flags) => (await cli.run("deploy", "--url", "https://example.com", ...flags, "out")).code;
  const stated = () => /<Version>(.*)</.exec(read("manifest.xml"))[1];
  expect([await again(), await again(), stated()]).toEqual([0, 0, `${version}.0`]);
  expect([await again("--namespace", "vol"), stated()]).toEqual([0, `${version}.1`]);
  const manifest = new DOMParser().parseFromString(read("manifest.xml"), "text/xml");
  const [namespace] = manifest.getElementsByTagName("Namespace");
  expect(namespace.previousSibling.previousSibling.tagName).toBe("Metadata");
  const resource = manifest.getElementById(namespace.getAttribute("resid"));
  expect([resource.parentNode.tagName, resource.getAttribute("DefaultValue")]).toEqual(["bt:ShortStrings", "VOL"]);

  expect([await again(), stated()]).toEqual([1, `${version}.1`]);
  expect([await again("--namespace", "VOL"), stated()]).toEqual([0, `${version}.1`]);
  expect([await again("--namespace", "VOL", "--revision", "7"), stated()]).toEqual([0, `${version}.7`]);
});

test.each(["", "1A", 'A"/>', "A B"])("the namespace %j is refused", async (name) => {
  expect((await cli.run("deploy", "--url", "https://example.com", "--namespace", name, "out")).code).toBe(2);
  expect(existsSync(cli.path("out"))).toBe(false);
});

test.each(["http://example.com", "example.com", "https://example.com/?a=1", "https://me:secret@example.com", ""])(
  "the address %j is refused",
  async (url) => {
    expect((await deploy(url)).code).toBe(2);
    expect(existsSync(cli.path("out"))).toBe(false);
  },
);
