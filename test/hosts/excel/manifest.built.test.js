import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import { version } from "../../../package.json";
import { dist, root } from "../../../scripts/build/output";
import { distributions } from "../../../src/core/distributions";
import { models } from "../../../src/core/models";
import { optimizers } from "../../../src/core/optimizers";
import { worksheetFunctions } from "../../../src/formulas/functions";

const BASE = "https://localhost:3000/";
const built = (name) => join(dist, "addin", name);
const text = (name) => fs.readFileSync(built(name), "utf8");

const manifest = new DOMParser().parseFromString(text("manifest.xml"), "text/xml");
const all = (tag) => Array.from(manifest.getElementsByTagName(tag));
const childNames = (element) => Array.from(element.childNodes).flatMap((child) => child.tagName ?? []);
const resource = (user) => all("*").find((element) => element.getAttribute("id") === user.getAttribute("resid"));
const valueOf = (element) => element.getAttribute("DefaultValue");

describe("the manifest", () => {
  test("is read by Microsoft's tool, and has the package's version", () => {
    // The tool requires an ES module, which jest cannot do on Node 20.
    const script = `require("office-addin-manifest").OfficeAddinManifest.readManifestFile(process.argv[1])
      .then((info) => console.log(JSON.stringify(info)))`;
    const output = execFileSync(process.execPath, ["-e", script, built("manifest.xml")], { cwd: root });
    expect(JSON.parse(output)).toMatchObject({
      id: expect.stringMatching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/),
      officeAppType: "TaskPaneApp",
      hosts: ["Workbook"],
      permissions: "ReadWriteDocument",
      version: `${version}.0`,
    });
  });

  test.each([
    [
      "OfficeApp",
      0,
      "Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl Hosts Requirements DefaultSettings Permissions VersionOverrides",
    ],
    ["VersionOverrides", 0, "Hosts Resources"],
    ["Host", 1, "Runtimes AllFormFactors DesktopFormFactor"],
    ["ExtensionPoint", 0, "Script Page Metadata"],
    ["DesktopFormFactor", 0, "GetStarted FunctionFile ExtensionPoint"],
    ["Group", 0, "Label Icon Control"],
    ["Control", 0, "Label Supertip Icon Action"],
    ["Resources", 0, "bt:Images bt:Urls bt:ShortStrings bt:LongStrings"],
  ])("has the children of %s in the schema's order", (tag, index, order) => {
    expect(childNames(all(tag)[index]).join(" ")).toBe(order);
  });

  test("has one long-lived shared runtime, requires nothing else, and has no namespace", () => {
    const [runtime] = all("Runtime");
    const users = [
      ...all("FunctionFile"),
      ...["Page", "Action"].map((tag) => all(tag)[0].getElementsByTagName("SourceLocation")[0]),
    ];
    expect(runtime.getAttribute("lifetime")).toBe("long");
    expect(users.map((user) => user.getAttribute("resid"))).toEqual(Array(3).fill(runtime.getAttribute("resid")));
    expect(all("Set").map((set) => `${set.getAttribute("Name")} ${set.getAttribute("MinVersion")}`)).toEqual([
      "SharedRuntime 1.1",
    ]);
    expect(["Namespace", "TaskpaneId", "EquivalentAddins"].flatMap(all)).toEqual([]);
  });

  test("uses every resource, each from the list of its kind and within its length", () => {
    const lists = {
      "bt:Image": "bt:Images",
      Label: "bt:ShortStrings",
      Title: "bt:ShortStrings",
      Description: "bt:LongStrings",
    };
    const longest = { "bt:ShortStrings": 125, "bt:LongStrings": 250 };
    const users = all("*").filter((element) => element.hasAttribute("resid"));
    for (const user of users) {
      const list = lists[user.tagName] ?? "bt:Urls";
      expect(resource(user).parentNode.tagName).toBe(list);
      expect(user.getAttribute("resid").length).toBeLessThanOrEqual(32);
      expect(valueOf(resource(user)).length).toBeLessThanOrEqual(longest[list] ?? 2048);
    }
    expect(new Set(users.map(resource)).size).toBe(all("Resources")[0].getElementsByTagName("*").length - 4);
    expect(valueOf(all("DisplayName")[0]).length).toBeLessThanOrEqual(125);
    expect(valueOf(all("Description")[0]).length).toBeLessThanOrEqual(250);
  });

  test("names only files of the build", () => {
    const urls = all("*")
      .map(valueOf)
      .filter((value) => value?.includes("//"));
    expect(urls.length).toBeGreaterThan(10);
    expect(urls.filter((url) => !url.startsWith(BASE) || !fs.existsSync(built(url.slice(BASE.length))))).toEqual([]);
  });

  test("has icons of the sizes that it states", () => {
    const ribbon = all("bt:Image").filter((image) => image.hasAttribute("size"));
    const icons = [
      [all("IconUrl")[0], 32],
      [all("HighResolutionIconUrl")[0], 64],
      ...ribbon.map((image) => [resource(image), Number(image.getAttribute("size"))]),
    ];
    for (const [element, size] of icons) {
      const png = fs.readFileSync(built(valueOf(element).slice(BASE.length)));
      expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", size, size]);
    }
  });
});

describe("functions.json", () => {
  const { enums, functions } = JSON.parse(text("functions.json"));

  test("offers the models, distributions and optimisers, on arguments that are plain text to an older Excel", () => {
    const offered = (name) => {
      const parameters = functions.flatMap((entry) => entry.parameters).filter((entry) => entry.name === name);
      const { id, type, values } = enums.find((list) => list.id === parameters[0].customEnumId);
      for (const parameter of parameters) expect(parameter).toMatchObject({ customEnumId: id, type: "string" });
      for (const value of values) expect(value).toMatchObject({ name: expect.stringMatching(/^\w+$/) });
      return [type, ...values.map(({ stringValue }) => stringValue)];
    };
    for (const [name, list] of Object.entries({ model: models, distribution: distributions, optimizer: optimizers })) {
      expect(offered(name)).toEqual(["string", ...list.map((choice) => choice.name)]);
    }
  });

  test("lists every function under its whole name", () => {
    expect(functions.map(({ id, name }) => [id, name])).toEqual(worksheetFunctions.map(({ name }) => [name, name]));
  });

  test.each(functions)(
    "gives $name help, and optional arguments only at the end",
    ({ description, helpUrl, parameters }) => {
      for (const help of [description, ...parameters.map((parameter) => parameter.description)])
        expect(help).toMatch(/^.{10,255}$/);
      expect(parameters.map(({ optional }) => (optional ? "o" : "r")).join("")).toMatch(/^r+o*$/);
      const [page, anchor] = helpUrl.split("#");
      expect(text(page.slice(BASE.length))).toContain(` id="${anchor}"`);
    },
  );
});

test("every link within the help page leads somewhere", () => {
  const help = text("help.html");
  const anchors = Array.from(help.matchAll(/href="#([^"]+)"/g), ([, anchor]) => anchor);
  expect(anchors.length).toBeGreaterThan(worksheetFunctions.length);
  expect(anchors.filter((anchor) => !help.includes(` id="${anchor}"`))).toEqual([]);
});
