// The lessons, through the file that apps/explorer/build writes.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { drive, json } from "./browser.js";

const SCENARIO = { survival: 0.82, beta: 0.7, h: 2.5, v0: 1.2 };

const biphase = (command, flags = {}) =>
  json(command, ...Object.entries({ ...SCENARIO, ...flags }).flatMap(([name, value]) => [`--${name}`, `${value}`]));

function lesson(name, settings, body, viewport = undefined) {
  drive(name, async (user) => {
    const number = async (key) => Number(await (await user.settled()).getAttribute(`data#${key}`, "value"));
    const matches = async (key, expected, tolerance = 1e-9) => {
      const shown = await number(key);
      assert.ok(Math.abs(shown - expected) <= tolerance * Math.abs(expected), `${key}: ${shown} is not ${expected}`);
    };
    await body({ ...user, number, matches });
  }, { address: `explorer.html#${new URLSearchParams({ ...SCENARIO, ...settings })}`, viewport });
}

drive("the explorer opens at its first lesson, and every lesson is accessible", async ({ page, isAccessible }) => {
  assert.equal(await page.textContent("#title"), "Why stop growing?");
  for (const tab of await page.locator("#lessons button").all()) {
    await tab.click();
    await isAccessible();
  }
}, { address: "explorer.html" });

lesson("the optimal life follows its sliders, and a link shares it", { lesson: 1 }, async ({ page, matches }) => {
  await matches("fitness", biphase("solve").strategies[0].fitness);
  await page.press("input[name=survival]", "ArrowLeft");
  const [vgo] = biphase("solve", { survival: 0.81 }).strategies;
  await matches("v-inf", vgo.v_inf);
  await matches("first-spawning", vgo.first_spawning_age);
  await page.waitForURL(/survival=0.81/);
  await page.reload();
  await matches("fitness", vgo.fitness);
});

lesson("a student's allocations have their fitness", { lesson: 2 }, async ({ page, number, matches }) => {
  const atFirst = await number("share");
  const box = await page.locator(".draggable").boundingBox();
  await page.mouse.move(box.x + 55, box.y + 20);
  await page.mouse.down();
  await page.mouse.move(box.x + 200, box.y + 20, { steps: 12 });
  await page.mouse.up();
  const dragged = await number("share");
  assert.ok(atFirst < dragged && dragged < 1);
  await page.locator("#own input").nth(1).press("Home");
  assert.ok((await number("share")) < dragged);
  await page.click("text=Show the best");
  await matches("fitness", biphase("solve").strategies[0].fitness);
});

lesson("the recursion steps back from the saddle", { lesson: 3, back: 2 }, async ({ page, matches, saved }) => {
  const stability = biphase("stability");
  await matches("e-plus", stability.e_plus);
  await matches("e-minus", stability.e_minus);
  await page.click("text=One year back");
  const rows = (await saved("#save-numbers")).trim().split("\n").slice(1).map((row) => row.split(",").map(Number));
  assert.equal(rows.length, 4);
  assert.ok(Math.abs(rows[3][1] - (rows[2][1] - SCENARIO.h * rows[2][2])) < 1e-9);
});

lesson("a fixed share has its cost", { lesson: 4, T: 5, g: 0.2 }, async ({ page, matches, saved }) => {
  const best = biphase("solve");
  await matches("fgo-to-vgo", best.fgo_to_vgo);
  await matches("g-prime", best.strategies[1].g_prime);
  await page.press("input[name=T]", "ArrowRight");
  const [fg] = biphase("solve", { model: "fg", T: 6, "g-prime": 0.2 }).strategies;
  await matches("share", fg.fitness / best.strategies[0].fitness);
  assert.match(await saved("#learn figure button"), /^<svg[^>]*xmlns=[^]*Gonad share/);
});

lesson("fishing changes the best life", { lesson: 5, fishing: 0.005, limit: 20 }, async ({ page, matches }) => {
  for (const fishing of [0.005, 0.5]) {
    await page.fill("input[name=fishing]", `${fishing}`);
    const [vgo] = biphase("solve", { model: "vgo", fishing, "size-limit": 20 }).strategies;
    await matches("fitness", vgo.fitness);
    await matches("first-spawning", vgo.first_spawning_age);
    assert.ok(Math.abs(Number(await page.getAttribute("data#lost", "value")) - vgo.unfished.fitness_lost) < 1e-9);
    for (const life of ["unchanged", "adapted"]) {
      // The two builds round differently, and sizes, unlike fitness, are found to about six digits.
      await matches(`yield-${life}`, vgo.per_recruit[life].yield, life === "adapted" ? 1e-5 : 1e-9);
      await matches(`spr-${life}`, vgo.per_recruit[life].spr);
    }
  }
  for (const years of [100, 2000]) {
    await page.fill("input[name=years]", `${years}`);
    const { course } = biphase("evolve", { fishing: 0.5, "size-limit": 20, years });
    await matches("yield-evolved", course[years].yield, 1e-5);
  }
});

for (const link of readFileSync("tests/released/links.txt", "utf8").trim().split("\n")) {
  const { lesson: number, ...sliders } = Object.fromEntries(new URLSearchParams(link));
  lesson(`the released link #${link} opens as it was saved`, { lesson: number, ...sliders }, async ({ page }) => {
    assert.match(await page.textContent("#lessons [aria-current=true]"), new RegExp(`^${number}\\.`));
    for (const [name, value] of Object.entries(sliders)) {
      assert.ok(Math.abs((await page.inputValue(`input[name=${name}]`)) - value) < 1e-9, name);
    }
  });
}

const PHONE = { width: 360, height: 740 };
lesson("every lesson fits a phone, at the ends of every slider", { survival: "<b>", beta: 99 }, async ({ page, settled }) => {
  for (const tab of await page.locator("#lessons button").all()) {
    await tab.press("Enter");
    for (const key of ["End", "Home"]) {
      for (const slider of await (await settled()).locator("#learn input").all()) await slider.press(key);
      assert.doesNotMatch(await (await settled()).innerHTML("#learn"), /NaN|Infinity/);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    }
  }
}, PHONE);
