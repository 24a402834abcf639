import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const root = join(__dirname, "..");
const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);

const proseOf = (file) => readFileSync(file, "utf8").replace(/```[^]*?```/g, "");
const linksIn = (file) => [...proseOf(file).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);

/** As GitHub makes them from headings. */
const anchorsIn = (file) =>
  [...proseOf(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

function leadsSomewhere(file, link) {
  const [path, anchor] = link.split("#");
  const target = path ? join(dirname(file), path) : file;
  return existsSync(target) && (!anchor || anchorsIn(target).includes(anchor));
}

test("every link in the manual leads to a file, and to a heading if it names one", () => {
  const broken = pages.flatMap((page) => {
    const file = join(root, page);
    return linksIn(file)
      .filter((link) => !leadsSomewhere(file, link))
      .map((link) => `${page}: ${link}`);
  });
  expect(broken).toEqual([]);
});

test("the README leads to every page", () => {
  const linked = linksIn(join(root, "README.md")).map((link) => link.split("#")[0]);
  expect(pages.filter((page) => !linked.includes(page))).toEqual(["README.md"]);
});
