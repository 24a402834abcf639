import { filesIn } from "../../../src/hosts/playground/files/clipboard";

const clipboard = (text, { html = "", files = [] } = {}) => ({
  files,
  getData: (type) => (type === "text/html" ? html : text),
});
const twice = (line) => `Heading\r\n${line}\r\n${line}\r\n`;

test.each(["1/4/1999,1229.23", '"1999-01-04 16:00",1229.23', "04.01.1999;1229,23", "4-Jan-99,1229.23"])(
  "pasted lines like %s are read as a file",
  async (line) => {
    const [file] = filesIn(clipboard(twice(line)));
    expect(await file.text()).toBe(twice(line));
  },
);

test.each(["1/4/1999\t1,229.23", "1.234.567,89", "0,5", "Jan 4, 1999", "=SUM(1,2)"])(
  "pasted lines like %s go into the cells",
  (line) => expect(filesIn(clipboard(twice(line)))).toEqual([]),
);

test("a copied file is opened, but copied cells and pictures are not", () => {
  const [file, picture] = [{ type: "text/csv" }, { type: "image/png" }];
  expect(filesIn(clipboard("prices.csv", { files: [file, picture] }))).toEqual([file]);
  expect(filesIn(clipboard(twice("1/4/1999,1"), { html: "<table></table>", files: [picture] }))).toEqual([]);
});
