import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

export function launch() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-background-networking", "--disable-gpu"] });
}

/** Waits until the page has started and has no work in hand. */
export async function settled(page) {
  await page.waitForSelector("#loading, [aria-busy=true]", { state: "detached", timeout: 120000 });
  return page;
}
