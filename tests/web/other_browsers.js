// No driver serves both browsers, so a copy of the page drives itself and reports on its console.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { assertSame } from "./same.js";

const TROUT = "docs/examples/lake-trout.csv";

async function mainPath(cells) {
  const find = (selector) => document.querySelector(selector);
  const until = async (holds) => {
    do await new Promise((done) => setTimeout(done, 100));
    while (!holds() || find("#loading, [aria-busy=true]"));
  };
  const saved = (selector) =>
    new Promise((done) => {
      const usual = URL.createObjectURL;
      HTMLAnchorElement.prototype.click = () => undefined;
      URL.createObjectURL = (blob) => {
        URL.createObjectURL = usual;
        done(blob);
        return "";
      };
      find(selector).click();
    });
  const result = async (selector) => JSON.parse(await (await saved(selector)).text());
  await until(() => true);
  dispatchEvent(Object.assign(new Event("drop"), { dataTransfer: { files: [new File([cells], "trout.csv")] } }));
  await until(() => find("#answer svg"));
  const { natural, adapted, current } = (await result("#answer-json")).groups[0];
  const png = (await saved("#answer figure button:last-of-type")).size;
  find("#ask-ageing").click();
  await until(() => find("#answer [role=alert]"));
  const question = find("#answer [role=alert]").textContent;
  find("#to-model").click();
  await until(() => find("#model-answer svg"));
  const { fitness } = (await result("#model-answer-json")).strategies[0];
  find("#to-learn").click();
  await until(() => find("#results svg"));
  return { mortality: { natural, adapted, current }, png, question, fitness, finalSize: Number(find("#v-inf").value) };
}

const json = (...words) => JSON.parse(execFileSync("build/biphase", [...words, "--quiet", "--format", "json"]));

function firefox(folder, page) {
  mkdirSync(join(folder, "profile"));
  writeFileSync(join(folder, "profile", "user.js"), 'user_pref("devtools.console.stdout.content", true);\n');
  return ["firefox-esr", "--headless", "--offline", "--no-remote", "--profile", join(folder, "profile"), page];
}

function webKit(_, page) {
  const browser = execFileSync("sh", ["-c", "ls /usr/lib/*/webkit2gtk-*/MiniBrowser"], { encoding: "utf8" }).split("\n")[0];
  return ["xvfb-run", "--auto-servernum", "stdbuf", "-oL", browser, "--enable-write-console-messages-to-stdout=true", page];
}

for (const commandOf of [firefox, webKit]) {
  test(commandOf.name, async () => {
    const folder = mkdtempSync(join(tmpdir(), "biphase-"));
    const driver = `(${mainPath})(${JSON.stringify(readFileSync(TROUT, "utf8"))}).catch((error) => ({ error: String(error) }))
      .then((seen) => console.log("SEEN " + btoa(encodeURIComponent(JSON.stringify(seen)))))`;
    writeFileSync(join(folder, "page.html"), `${readFileSync("build/biphase.html", "utf8")}<script>${driver}</script>`);
    const [program, ...words] = commandOf(folder, `file://${folder}/page.html`);
    // WebKitGTK can write its console to standard error, whatever it is told.
    const browser = spawn("sh", ["-c", 'exec timeout 120 "$@" 2>&1', "sh", program, ...words], { detached: true, stdio: ["ignore", "pipe", "ignore"], env: { ...process.env, HOME: folder } });
    const ended = once(browser, "exit");
    let seen = { error: "The browser reported nothing." };
    for await (const line of createInterface(browser.stdout)) {
      const report = /SEEN ([\w+/=]+)/.exec(line);
      if (!report) continue;
      seen = JSON.parse(decodeURIComponent(atob(report[1])));
      process.kill(-browser.pid);
      break;
    }
    await ended;
    rmSync(folder, { recursive: true, maxRetries: 5 });
    assert.equal(seen.error, undefined);
    const { natural, adapted, current } = json("mortality", TROUT).groups[0];
    assertSame(seen.mortality, { natural, adapted, current });
    assertSame(seen.fitness, json("solve", "--config", "docs/examples/gallery/quince.toml").strategies[0].fitness);
    assertSame(seen.finalSize, json("solve", "--survival", "0.75").strategies[0].v_inf);
    assert.match(seen.question, /Readings of age needs two or more columns/);
    assert.ok(seen.png > 10000);
  });
}
