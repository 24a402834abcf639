// Chooses the tests of `npm run test:quick`. Tests are slow because they search for an optimum or start a process, so a
// file is quick if neither it nor a helper of its imports the means to. The published benchmarks are run as well.
const fs = require("node:fs");
const path = require("node:path");

const TESTS = path.join(__dirname, "..");
const COSTLY =
  /inline-engine|hosts\/node|src\/core$|core\/(index|jobs|estimation|optimizers)|src\/workers|studies\/|child_process/;
const ALWAYS = /[\\/]published\.test\.js$/;

function isCostly(file, seen = new Set()) {
  if (seen.has(file)) return false;
  seen.add(file);
  const imports = fs.readFileSync(file, "utf8").matchAll(/(?:from |import\(|require\()"([^"]+)"/g);
  return Array.from(imports).some(([, name]) => {
    if (COSTLY.test(name)) return true;
    const target = path.resolve(path.dirname(file), name);
    const helper = [`${target}.js`, path.join(target, "index.js")].find((candidate) => fs.existsSync(candidate));
    return helper?.startsWith(TESTS) && isCostly(helper, seen);
  });
}

module.exports = async (files) => ({ filtered: files.filter((file) => ALWAYS.test(file) || !isCostly(file)) });
