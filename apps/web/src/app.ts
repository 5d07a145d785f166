import type { Engine } from "./engine/engine";
import type { FlagTable } from "./engine/types";
import type { Work } from "./engine/work";

/** What the three views share. */
export interface App {
  engine: Engine;
  work: Work;
  flags: FlagTable;
}

export interface View {
  /** With the settings of a link, or else as it was left. */
  open(link?: URLSearchParams): void;
}

let writing: number | undefined;

/** Lets the browser's Back return to the page as it now is. */
export const keepInHistory = (): void => history.pushState(null, "", location.href);

/** Puts settings after the # of the address. Browsers limit how often that may change. */
export function writeLink(link: URLSearchParams): void {
  clearTimeout(writing);
  const before = location.hash;
  writing = setTimeout(() => location.hash === before && history.replaceState(null, "", `#${link}`), 100);
}
