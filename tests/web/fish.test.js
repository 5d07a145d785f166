// Your fish. All of them are simulated.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, truncateSync } from "node:fs";
import { dirname } from "node:path";
import { drive, file, json, program } from "./browser.js";

const TROUT = readFileSync("docs/examples/lake-trout.csv", "utf8");
const EXAMPLE = "simulated-lake-trout.csv";
const rows = TROUT.trim().split("\n").slice(1).map((line) => line.split(","));
const table = (name, head, cells) => file(name, [head, ...rows.map((row, i) => cells(...row, i).join())].join("\n"));
file(EXAMPLE, TROUT);

drive("the example answers each question as the program does", async ({ page, equals, type, saved, isAccessible, namesNoFlag }) => {
  await isAccessible();
  await page.click("#example");
  await equals(["mortality", EXAMPLE]);
  await type("#mortality-stock-oldest-age", "35");
  await equals(["mortality", EXAMPLE, "--stock-oldest-age", "35"]);
  file("result.json", await saved("#answer-json"));
  await namesNoFlag();
  await isAccessible();
  await page.click("#ask-fit");
  await equals(["fit", EXAMPLE, "--model", "vb"]);
  await page.selectOption("#fit-model", "gompertz");
  await equals(["fit", EXAMPLE, "--model", "gompertz"]);
  await page.click("#ask-maturity");
  await equals(["maturity", EXAMPLE]);
  await page.click("#ask-compare");
  const ranked = (result) => result.groups[0].fits.map(({ model, aicc }) => [model, aicc.toFixed(1)]);
  assert.deepEqual(ranked(JSON.parse(await saved("#answer-json"))), ranked(json("compare", EXAMPLE)));
  assert.equal(await page.locator("#answer .told tbody tr:visible").count(), 6);
  await page.click("text=Show all");
  assert.equal(await page.locator("#answer .told tbody tr:visible").count(), json("compare", EXAMPLE).groups[0].fits.length);
  await namesNoFlag();
  await page.click("#ask-sweep");
  await type("#sweep-fishing-to", "0.3");
  const rules = ["--fishing", "0.04:0.3:12", "--size-limit", "260:690:12", "--years", "100", "--skip-reference-rates"];
  await equals(["sweep", "--from", "result.json", ...rules]);
  await namesNoFlag();
  await isAccessible();
  const [fishing, limit] = (await page.locator("#answer .told tbody tr").last().locator("td").allInnerTexts()).slice(2, 4);
  await page.locator("text=Follow over time").last().click();
  await equals(["evolve", "--from", "result.json", "--fishing", fishing, "--size-limit", limit, "--years", "100"]);
  await type("#evolve-size-limit", "450");
  await equals(["evolve", "--from", "result.json", "--fishing", fishing, "--size-limit", "450", "--years", "100"]);
  await namesNoFlag();
});

drive("on a tablet the whole answer is in view", async ({ page, settled }) => {
  await page.click("#example");
  for (const question of ["mortality", "maturity"]) {
    await page.click(`#ask-${question}`);
    assert.ok(await (await settled()).$eval("#answer .told .scrolls", (own) => own.scrollWidth <= own.clientWidth), question);
  }
}, { viewport: { width: 768, height: 1024 } });

drive("results and figures are saved, and show values on hover", async ({ page, saved, text }) => {
  await page.click("#example");
  await page.click("#ask-maturity");
  const columns = (csv) => csv.split("\n").map((line) => line.replace(/(\.\d{3})\d+/g, "$1"));
  assert.deepEqual(columns(await saved("#answer-csv")), columns(program("maturity", EXAMPLE, "--format", "csv")));
  assert.equal(await saved("#tidy"), program("check", EXAMPLE, "--purpose", "maturity", "--format", "csv"));
  assert.match(await saved("#answer-report"), /<h1>Maturity in [^]*<figure><svg[^]*biphase maturity simulated/);
  assert.match(await saved("#answer figure button >> nth=0"), /^<svg[^>]*xmlns=[^]*Maturity at age/);
  const png = await saved("#answer figure button >> nth=1", null);
  assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16)], ["PNG", 1920]);
  await page.hover("#answer figure svg", { position: { x: 300, y: 34 } });
  await page.waitForFunction(() => /Age \(years\): [\d.]+/.test(document.querySelector("#answer figure svg").textContent));
  await page.click("text=The same in the shell and in R");
  assert.equal(await text("#answer pre >> nth=1"), `library(biphase)\nfish <- read.csv("${EXAMPLE}", check.names = FALSE)\nfit_maturity(fish)`);
});

drive("codes that give no answer take the last one away", async ({ page, settled, text }) => {
  await page.click("#example");
  await page.click("#ask-maturity");
  await (await settled()).selectOption("#code-1", "immature");
  assert.match(await text("#answer"), /^There is no answer yet\s+Mark one code as mature/);
});

drive("cells are pasted, and a file is dropped", async ({ page, equals }) => {
  const send = (name, text) =>
    page.evaluate(([own, cells]) => {
      const data = new DataTransfer();
      if (own) data.items.add(new File([cells], own));
      else data.setData("text/plain", cells);
      dispatchEvent(own ? new DragEvent("drop", { dataTransfer: data }) : new ClipboardEvent("paste", { clipboardData: data }));
    }, [name, text]);
  const cells = TROUT.replaceAll(",", "\t").replaceAll(".", ",");
  file("pasted.txt", cells);
  await send("", cells);
  await page.click("#ask-maturity");
  await page.selectOption("#question-decimal", "comma");
  await equals(["maturity", "pasted.txt", "--decimal", "comma"]);
  const ogive = "length,mature\n" + rows.map(([, length, mature]) => `${length},${mature}\n`).join("");
  file("no ages.csv", ogive);
  await send("no ages.csv", ogive);
  await page.waitForSelector("text=Maturity in no ages.csv");
  await equals(["maturity", "no ages.csv"]);
});

drive("published parameters need no file", async ({ page, type, equals, saved, isAccessible }) => {
  await page.click("#published");
  const values = { linf: "80", k: "0.1", l50: "55", a50: "9" };
  for (const [flag, value] of Object.entries(values)) await type(`#mortality-${flag}`, value);
  await equals(["mortality", ...Object.entries(values).flatMap(([flag, value]) => [`--${flag}`, value])]);
  file("result.json", await saved("#answer-json"));
  await isAccessible();
  await page.click("#ask-evolve");
  await type("#evolve-fishing", "0.2");
  await type("#evolve-size-limit", "50");
  await equals(["evolve", "--from", "result.json", "--fishing", "0.2", "--size-limit", "50", "--years", "100"]);
});

drive("roles, codes, the sex and the groups are set by pointing", async ({ page, choose, equals, text, isAccessible, namesNoFlag }) => {
  await choose(table("survey.csv", "years,size,stage,sex,lake", (age, length, mature, i) => [age, length, mature === "1" ? 3 + (i % 2) : 1 + (i % 2), "FM"[i % 5 < 3 ? 0 : 1], "AB"[i % 7 < 3 ? 0 : 1]]));
  await page.click("#ask-maturity");
  await page.selectOption("#role-0", "age");
  await page.selectOption("#role-1", "length");
  assert.match(await text("#answer"), /biphase needs to know/);
  await namesNoFlag();
  await isAccessible();
  await page.selectOption("#question-mature-from", "3");
  const read = ["maturity", "survey.csv", "--age", "years", "--length", "size"];
  await equals([...read, "--mature-from", "3"]);
  await page.selectOption("#code-1", "unknown");
  const coded = [...read, "--mature-values", "3,4", "--missing", "stage=2"];
  await equals(coded);
  await page.selectOption("#sex", "=F");
  assert.equal(await text("#source"), "survey.csv, sex=F");
  assert.deepEqual(await page.locator(".cells tbody th").allInnerTexts().then((lines) => lines.slice(0, 6).map((line) => line.includes("left out"))), [false, true, false, true, true, false]);
  await equals([...coded, "--where", "sex=F"]);
  await page.selectOption("#role-4", "by");
  await equals([...coded, "--where", "sex=F", "--by", "lake"]);
  assert.match(await text("#answer .told table"), /lake\s+n\s+A50\s+L50\s+A\s[^]*\sB\s/);
  await page.selectOption("#maturity-where", "lake");
  await page.check("#maturity-where-values-1");
  await equals([...coded, "--where", "sex=F", "--where", "lake=B", "--by", "lake"]);
  await isAccessible();
}, { viewport: { width: 768, height: 1024 } });

drive("a table of stocks is known for one", async ({ choose, equals, isAccessible }) => {
  await choose(file("docs/examples/stocks.csv"));
  await equals(["mortality", "--stocks", "stocks.csv"]);
  await isAccessible();
});

drive("a code that only the other sex has is asked about, and not taken as immature", async ({ page, choose, text, equals }) => {
  await choose(table("ripe.csv", "age,length,stage,sex", (age, length, mature, i) => [age, length, mature === "1" ? 3 + (i % 2) : 1, "FM"[i % 2]]));
  await page.click("#ask-maturity");
  await page.selectOption("#question-mature-from", "3");
  await page.selectOption("#sex", "=F");
  await equals(["maturity", "ripe.csv", "--mature-from", "3", "--where", "sex=F"]);
  await page.selectOption("#code-1", "mature");
  assert.match(await text("#answer"), /Give every code a meaning/);
  await page.selectOption("#code-2", "mature");
  await page.selectOption("#sex", "=M");
  await equals(["maturity", "ripe.csv", "--mature-values", "3,4", "--where", "sex=M"]);
});

drive("a doubt about mixed sexes is answered where it stands", async ({ page, choose, equals }) => {
  await choose(table("sexes.csv", "age,length,mature,sex", (age, length, mature, i) => [age, length, mature, "FM"[i % 2]]));
  await page.click(".doubts >> text=Keep only");
  await page.selectOption("#asked-where", "sex");
  await page.check("#asked-where-values-0");
  await page.click("#asked-done");
  await equals(["mortality", "sexes.csv", "--where", "sex=F"]);
  assert.equal(await page.inputValue("#sex"), "=F");
  await page.click("#ask-fit");
  await page.selectOption("#sex", "apart");
  await equals(["fit", "sexes.csv", "--model", "vb", "--by", "sex"]);
  assert.match(await page.textContent("#answer .beside figure"), /Growth of each group[^]*sex = F: vb[^]*sex = M: vb/);
});

drive("readings of age, and the corrections for sampling", async ({ page, choose, equals, type, namesNoFlag }) => {
  const life = ["--survival", "0.8", "--h", "55", "--v0", "80"];
  await choose(file("read.csv", program("simulate", ...life, "--n", "1500", "--sampling", "by-length", "--ageing-cv", "0.1", "--reads", "a,b")));
  await namesNoFlag();
  await page.click("#ask-ageing");
  for (const name of ["a", "b"]) await page.getByLabel(name, { exact: true }).first().check();
  await equals(["ageing", "read.csv", "--reads", "a,b"]);
  await page.click("#ask-fit");
  for (const name of ["a", "b"]) await page.locator("#sampling-choices").getByLabel(name, { exact: true }).check();
  await page.selectOption("#fit-sampling", "by-length");
  await type("#fit-selectivity-l50", "100");
  await type("#fit-selectivity-l95", "150");
  await equals(["fit", "read.csv", "--model", "vb", "--reads", "a,b", "--sampling", "by-length", "--selectivity-l50", "100", "--selectivity-l95", "150"]);
});

drive("the file of a zip is a choice", async ({ page, choose, equals, namesNoFlag }) => {
  const paths = [file("north.csv", TROUT), table("south.csv", "age,length,mature", (age, length, mature) => [age, length / 2, mature])];
  execFileSync("cmake", ["-E", "tar", "cf", "lakes.zip", "--format=zip", "north.csv", "south.csv"], { cwd: dirname(paths[0]) });
  await choose(`${dirname(paths[0])}/lakes.zip`);
  await namesNoFlag();
  await page.selectOption("#question-sheet", "south.csv");
  await page.click("#ask-maturity");
  await equals(["maturity", "lakes.zip", "--sheet", "south.csv"]);
});

drive("every untidy file is read as the program reads it, and asks in no flag", async ({ page, choose, saved, text, namesNoFlag }) => {
  for (const name of readdirSync("tests/data/cases").filter((own) => !/\.(md|py)$/.test(own))) {
    await choose(file(`tests/data/cases/${name}`));
    const purpose = (await text("#questions [aria-current=true]")).toLowerCase();
    let tidy;
    try {
      tidy = program("check", name, "--purpose", purpose, "--format", "csv");
    } catch {
      assert.match(await text("main"), /needs to know|no answer|still shows/, name);
    }
    if (tidy) assert.equal(await saved("#tidy"), tidy, name);
    await namesNoFlag();
    await page.evaluate(() => document.querySelectorAll("details").forEach((fold) => (fold.open = false)));
  }
});

drive("a user's names and cells stay text", async ({ page, choose, saved, text }) => {
  const markup = "<img src=x onerror=alert(1)>";
  await choose(table("<b>fish.csv", `age,length,mature,${markup},__proto__`, (...row) => [...row.slice(0, 3), row[3] % 2 ? markup : "<!--figures--> --age", "x"]));
  await page.click("#ask-maturity");
  await page.selectOption("#role-3", "by");
  assert.ok((await text("#answer .told")).includes(markup));
  assert.ok((await text("#answer .told")).includes("<!--figures--> --age"));
  assert.equal(await page.locator("main img, #source b").count(), 0);
  assert.doesNotMatch(await saved("#answer-report"), /<img|<b>/);
});

drive("work is cancelled, and a refused file leaves every choice", async ({ page, choose, equals, type, text }) => {
  await page.click("#example");
  await page.click("#ask-fit");
  await page.selectOption("#fit-model", "gompertz");
  await page.click("text=More choices");
  await type("#fit-bootstrap", "1000000");
  await page.click("#cancel");
  assert.match(await text("#answer"), /^Cancelled/);
  await type("#fit-bootstrap", "");
  await equals(["fit", EXAMPLE, "--model", "gompertz"]);
  const huge = file("huge.csv", "");
  truncateSync(huge, 101e6);
  for (const [path, why] of [[huge, /limit of 100 MB/], [file("broken.xlsx", "PK\x03\x04 and no more"), /damaged/]]) {
    await choose(path);
    assert.match(await text("#refusal"), why);
    await equals(["fit", EXAMPLE, "--model", "gompertz"]);
  }
});

drive("the keyboard alone gets an answer, and answers a message", async ({ page, equals, settled }) => {
  const reach = async (name) => {
    for (let presses = 0; (await page.evaluate(() => document.activeElement.textContent)) !== name; ++presses) {
      assert.ok(presses < 40, name);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
    await settled();
  };
  await reach("Take the example");
  await reach("Greatest age in this stock");
  await page.keyboard.type("40");
  await page.keyboard.press("Enter");
  await equals(["mortality", EXAMPLE, "--stock-oldest-age", "40"]);
  assert.equal(await page.inputValue("#mortality-stock-oldest-age"), "40");
  await page.waitForURL(/#view=fish$/);
});
