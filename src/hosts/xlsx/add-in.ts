// The parts that tell Excel which add-in a workbook's functions belong to: see [MS-OWEXML].
import manifest from "../../../package.json";
import { storedFunctionNames } from "./formulas";
import { all, attribute, first, RELATIONSHIPS, tag } from "./xml";

/** The Id in manifest.xml. */
const ADD_IN_ID = "be0369bf-b641-41d5-b996-0aad1e6a7404";

const SCHEMAS = "http://schemas.microsoft.com/office/webextensions";

const extension = (uri: string, content: string) =>
  tag("a:ext", { "xmlns:a": "http://schemas.openxmlformats.org/drawingml/2006/main", uri }, content);

export function webExtensionXml(settings: Readonly<Record<string, unknown>> = {}): string {
  const properties = Object.entries(settings).map(([name, value]) =>
    tag("we:property", { name, value: JSON.stringify(value) }),
  );
  const functions = storedFunctionNames.map((name) => tag("we:customFunctionIds", {}, name));
  return tag("we:webextension", { "xmlns:we": `${SCHEMAS}/webextension/2010/11`, id: `{${ADD_IN_ID.toUpperCase()}}` }, [
    // This store is that of a sideloaded add-in, which is how `npm run excel` installs it.
    tag("we:reference", { id: ADD_IN_ID, version: `${manifest.version}.0`, store: "developer", storeType: "Registry" }),
    tag("we:alternateReferences"),
    tag("we:properties", {}, properties),
    tag("we:bindings"),
    tag("we:snapshot"),
    tag("we:extLst", {}, [
      extension("{D87F86FE-615C-45B5-9D79-34F1136793EB}", tag("we:containsCustomFunctions")),
      extension("{7C84B067-C214-45C3-A712-C9D94CD141B2}", tag("we:customFunctionIdList", {}, functions)),
    ]),
  ]);
}

/** The add-in's pane, closed. `id` is that of the relationship to the web extension. */
export const taskPanesXml = (id: string): string =>
  tag(
    "wetp:taskpanes",
    { "xmlns:wetp": `${SCHEMAS}/taskpanes/2010/11` },
    tag(
      "wetp:taskpane",
      { dockstate: "right", visibility: 0, width: 350, row: 0 },
      tag("wetp:webextensionref", { "xmlns:r": RELATIONSHIPS, "r:id": id }),
    ),
  );

/** The settings that a web extension holds; undefined if it is another add-in's. */
export function settingsIn(webExtension: Document | undefined): Record<string, unknown> | undefined {
  if (attribute(first(webExtension, "reference"), "id")?.toLowerCase() !== ADD_IN_ID) return undefined;
  const properties = all(webExtension, "property");
  return Object.fromEntries(
    properties.map((each) => [attribute(each, "name"), JSON.parse(attribute(each, "value") ?? "null")]),
  );
}
