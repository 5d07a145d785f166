// Your model.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { drive, file } from "./browser.js";

const MODEL = { address: "biphase.html#view=model" };
const ANSWER = "#model-answer";

drive("each model of the gallery gives the program's answer", async ({ page, equals, namesNoFlag, isAccessible }) => {
  for (const name of readdirSync("docs/examples/gallery")) {
    await page.selectOption("#example-model", name.replace(".toml", ""));
    const quick = name.startsWith("risky") ? ["--skip-reference-rates"] : [];
    await equals(["solve", "--config", file(`docs/examples/gallery/${name}`), ...quick], ANSWER);
    await namesNoFlag();
  }
  await isAccessible();
}, MODEL);

drive("a mistake is marked in place, a slider moves the answer, and a link holds the model", async ({ page, equals, text, isAccessible }) => {
  await page.fill("#model-hazard", "0.1 + cost/L");
  await page.waitForSelector("#model-hazard[aria-invalid]");
  assert.equal(await page.textContent("#editor mark"), "cost");
  assert.match(await text(ANSWER), /no answer yet/);
  await isAccessible();
  await page.click("text=add cost as a parameter");
  await page.click("[aria-label='Remove s']");
  await page.press("#let-cost-slider", "ArrowLeft");
  const words = ["solve", "--production", "3*W^(2/3)", "--hazard", "0.1 + cost/L", "--let", "cost=0.99", "--w0", "1"];
  await equals(words, ANSWER);
  assert.match(await page.textContent(`${ANSWER} svg`), /before your changes/);
  await page.waitForURL(/cost%3D0.99/);
  await page.selectOption("#example-model", "warming");
  await page.waitForURL(/warming/);
  await page.goBack();
  await page.waitForSelector("#let-cost");
  await page.reload();
  await equals(words, ANSWER);
}, { ...MODEL, viewport: { width: 1024, height: 768 } });

// Safari, and a finger, move a slider without giving it the focus.
drive("a slider outlasts its own movement", async ({ page, settled }) => {
  const slider = await page.$("#let-s-slider");
  await slider.evaluate((own) => Object.assign(own, { value: 0.6 }).dispatchEvent(new Event("input")));
  await settled();
  assert.equal(await page.inputValue("#let-s"), "0.6");
  assert.ok(await slider.evaluate((own) => own.isConnected));
}, MODEL);

drive("a link's text stays text, and it can name no file", async ({ page, text }) => {
  assert.equal(await page.inputValue("#model-hazard"), "<img src=x onerror=alert(1)>");
  assert.equal(await page.locator("main img").count(), 0);
  assert.doesNotMatch(await text("#model"), /result\.json/);
  await page.waitForURL((url) => !url.hash.includes("from"));
}, { address: `biphase.html#${new URLSearchParams({ view: "model", production: "W^0.5", hazard: "<img src=x onerror=alert(1)>", let: "<img>=1", from: "result.json" })}` });
