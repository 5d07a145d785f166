// Drives the built page from disk, in headless Chromium with no network, beside the program.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { launch, settled } from "./chromium.js";
import { assertSame } from "./same.js";

const folder = mkdtempSync(join(tmpdir(), "biphase-"));
const IN_FOLDER = { cwd: folder, encoding: "utf8", maxBuffer: 1e8, env: { ...process.env, PATH: `${resolve("build")}:${process.env.PATH}` } };
let browser;

before(async () => (browser = await launch()));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export const program = (...words) => execFileSync("biphase", [...words, "--quiet"], IN_FOLDER);
export const json = (...words) => JSON.parse(program(...words, "--format", "json"));

/** Puts a file where the program runs, and gives its path. */
export function file(name, content = undefined) {
  const path = join(folder, basename(name));
  if (content === undefined) copyFileSync(name, path);
  else writeFileSync(path, content);
  return path;
}

function userOf(page) {
  const saved = async (selector, encoding = "utf8") => {
    const [download] = await Promise.all([page.waitForEvent("download"), (await settled(page)).click(selector)]);
    return readFileSync(await download.path(), encoding);
  };
  return {
    page,
    saved,
    settled: () => settled(page),
    text: async (selector) => (await settled(page)).innerText(selector),
    async choose(path) {
      const name = basename(path);
      await page.setInputFiles("#chooser", path);
      await page.waitForFunction((own) => ["source", "refusal"].some((id) => document.getElementById(id).textContent.includes(own)), name);
      await settled(page);
    },
    async type(selector, text) {
      await (await settled(page)).fill(selector, text);
      await page.press(selector, "Enter");
    },
    /** The page's result is that of these words, and that of the command which it shows. */
    async equals(words, place = "#answer") {
      const result = JSON.parse(await saved(`${place}-json`));
      const shown = await page.textContent(`${place} pre`);
      assertSame(result, JSON.parse(execFileSync("sh", ["-c", `${shown} --quiet --format json`], IN_FOLDER)));
      assertSame({ ...result, settings: 0 }, { ...json(...words), settings: 0 });
      return result;
    },
    async isAccessible() {
      await (await settled(page)).evaluate(axe.source);
      const { violations } = await page.evaluate(() => globalThis.axe.run());
      assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), "the page scrolls sideways");
    },
    async namesNoFlag() {
      const text = await (await settled(page)).evaluate(async () => {
        document.querySelectorAll("main details").forEach((fold) => (fold.open = true));
        await new Promise((done) => setTimeout(done, 100));
        const copy = document.querySelector("main").cloneNode(true);
        copy.querySelectorAll("pre, svg").forEach((code) => code.remove());
        copy.querySelectorAll("td").forEach((cell) => cell.append(" "));
        return copy.textContent;
      });
      assert.equal(/.{0,40}(--[a-z]|`biphase|NaN|undefined).{0,40}/.exec(text)?.[0], undefined);
    },
  };
}

export function drive(name, body, { address = "biphase.html", viewport = { width: 1366, height: 768 } } = {}) {
  test(name, async () => {
    const context = await browser.newContext({ viewport, offline: true });
    const page = await context.newPage();
    page.setDefaultTimeout(20000);
    const faults = [];
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    context.on("request", (request) => /^(data|blob|file):/.test(request.url()) || faults.push(request.url()));
    await page.goto(`${pathToFileURL("build").href}/${address}`);
    await settled(page);
    await body(userOf(page));
    assert.deepEqual(faults, []);
    await context.close();
  });
}
