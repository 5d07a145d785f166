// Puts the page, its code, its worker and the WebAssembly into one file.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { parse } from "smol-toml";

const read = (path) => readFileSync(path, "utf8");

function exampleOf(file) {
  const text = read(`docs/examples/gallery/${file}`);
  const { let: parameters = {}, ...flags } = parse(text);
  return {
    name: file.replace(".toml", ""),
    question: /^# (.*?\?)/.exec(text)[1],
    flags: { ...Object.fromEntries(Object.entries(flags).map(([flag, value]) => [flag, [`${value}`]])), let: Object.entries(parameters).map((own) => own.join("=")) },
    notes: Object.fromEntries([...text.matchAll(/^(\w+) = .* # (.*)$/gm)].map(([, name, note]) => [name, note])),
  };
}

function bundle(entry) {
  const gallery = readdirSync("docs/examples/gallery").sort().map(exampleOf);
  const first = gallery.filter(({ name }) => name === "quince");
  const define = { GALLERY: JSON.stringify([...new Set([...first, ...gallery])]) };
  return buildSync({ entryPoints: [entry], bundle: true, minify: true, target: "es2022", write: false, loader: { ".csv": "text" }, define }).outputFiles[0].text;
}

const LICENCES = {
  "Observable Plot": "node_modules/@observablehq/plot/LICENSE",
  D3: "node_modules/d3/LICENSE",
  Expat: "build/sources/expat/expat/COPYING",
  libzip: "build/sources/libzip/LICENSE",
  NLopt: "build/sources/nlopt/COPYING",
  utf8proc: "build/sources/utf8proc/LICENSE.md",
};
const credits = Object.entries(LICENCES).map(([name, path]) => `${name}\n\n${read(path)}`).join("\n");
const script = (code) => code.replaceAll("</script", "<\\/script").replaceAll("<!--", "\\x3C!--");
const parts = {
  style: read("apps/web/style.css"),
  credits: credits.replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
  module: gzipSync(readFileSync("build/web/module.wasm"), { level: 9 }).toString("base64"),
  worker: script(`${read("build/web/module.js")}\n${bundle("apps/web/src/engine/worker.ts")}`),
  code: script(bundle("apps/web/src/main.ts")),
};
writeFileSync("build/biphase.html", read("apps/web/page.html").replace(/\/\* (\w+) \*\//g, (_, part) => parts[part]));
