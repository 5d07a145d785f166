// Puts the page, its code and the WebAssembly into one file.
import { readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

const { outputFiles } = buildSync({
  entryPoints: ["apps/explorer/src/main.ts"],
  bundle: true,
  minify: true,
  target: "es2020",
  write: false,
});
const licence = (name) => readFileSync(`node_modules/${name}/LICENSE`, "utf8");
const credits = `/* biphase is under the GNU GPL, version 3 or later. This file includes Observable Plot and D3:\n\n${licence("@observablehq/plot")}\n${licence("d3")}*/`;
const code = [credits, readFileSync("build/explorer/theory.js", "utf8"), outputFiles[0].text].join("\n");
const page = readFileSync("apps/explorer/page.html", "utf8")
  .replace("/* style */", () => readFileSync("apps/explorer/style.css", "utf8"))
  .replace("/* code */", () => code.replaceAll("</script", "<\\/script"));
writeFileSync("build/explorer.html", page);
