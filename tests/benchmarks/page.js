// Times the page beside the program, and prints their rows of the table in docs/performance.md.
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { launch, settled } from "../web/chromium.js";

const PAGE = pathToFileURL("build/biphase.html").href;
const row = (work, measured) => console.log(`| ${work} | ${measured} |`);

async function seconds(work, repeats) {
  const times = [];
  for (let i = 0; i < repeats; ++i) times.push(await work());
  return times.sort((a, b) => a - b)[Math.floor(repeats / 2)];
}

async function timed(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

// Each has a browser of its own, which has compiled nothing.
async function opening() {
  const browser = await launch();
  const page = await browser.newPage();
  const time = await timed(() => page.goto(PAGE).then(() => settled(page)));
  await browser.close();
  return time;
}

// From the file's arrival to the drawn answer, by the page's own clock.
async function answering(page, path) {
  await page.evaluate(() => {
    globalThis.answered = new Promise((done) => {
      let start;
      addEventListener("change", () => (start = performance.now()), { capture: true, once: true });
      new MutationObserver(() => document.querySelector("#answer-json") && done((performance.now() - start) / 1000))
        .observe(document.getElementById("answer"), { childList: true });
    });
  });
  await page.setInputFiles("#chooser", path);
  return page.evaluate(() => globalThis.answered);
}

row("the page", `${(statSync("build/biphase.html").size / 1e6).toFixed(1)} MB, and opens in ${(await seconds(opening, 5)).toFixed(2)} s`);
for (const [name, path] of [["perch", "../shared/validation/OceanPerch.csv"], ["7,970 walleye", "../shared/data/WalleyeOntario.csv"]]) {
  const browser = await launch();
  const page = await browser.newPage();
  await page.goto(PAGE).then(() => settled(page));
  const first = await answering(page, path);
  const warm = await seconds(() => answering(page, path), 5);
  await browser.close();
  const native = await seconds(() => timed(() => execFileSync("build/biphase", ["mortality", path, "--threads", "1", "--quiet"])), 5);
  row(`\`mortality\` on ${name}, in the page`, `${first.toFixed(1)} s at first, then ${warm.toFixed(1)} s: ${(warm / native).toFixed(1)} times the program on one thread`);
}
