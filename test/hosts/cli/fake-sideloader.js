// Stands in for `npx office-addin-debugging`. Like it, this needs a package.json where it runs, and exits 0 if it fails.
const fs = require("node:fs");

const [, , , , command, manifest] = process.argv;
const { CALLS, NO_EXCEL } = process.env;
fs.appendFileSync(CALLS, `${JSON.stringify([command, fs.readFileSync(manifest, "utf8"), process.cwd()])}\n`);

if (command === "stop") console.log("Debugging has been stopped.");
else if (!fs.existsSync("package.json")) console.error("Error: Unable to start debugging.\nENOENT: package.json");
else if (NO_EXCEL) console.error("Error: Unable to start debugging.\nExcel is not installed.");
else console.log("Starting without debugging...\nStarted.");
