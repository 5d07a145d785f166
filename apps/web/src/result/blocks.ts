/** The blocks of the program's report, as elements. */
import { make, scrolling } from "../dom";
import type { Block } from "../engine/types";
import type { Settings } from "../settings/settings";
import { words } from "../settings/words";

export interface Section {
  title: string;
  blocks: Block[];
}

/** Cuts at each heading of this level or above. The first section has no title. */
export function sectionsOf(blocks: Block[], level: number): Section[] {
  const sections: Section[] = [{ title: "", blocks: [] }];
  for (const block of blocks) {
    if ("heading" in block && block.level <= level) sections.push({ title: block.heading, blocks: [] });
    else sections[sections.length - 1].blocks.push(block);
  }
  return sections;
}

function tableOf(rows: string[][], alignment: string, settings: Settings): HTMLElement {
  const rowOf = (cells: string[], isHead: boolean): HTMLElement =>
    make("tr", {}, ...cells.map((cell, i) => {
      const isRight = alignment[Math.min(i, alignment.length - 1)] === "r" || /^\S+ to \S+$/.test(cell);
      return make(isHead && cell ? "th" : "td", { class: isRight && "number" }, ...(/[a-z,] --/.test(cell) ? words(cell, settings) : [cell]));
    }));
  return scrolling(make("table", {}, make("thead", {}, rowOf(rows[0], true)), make("tbody", {}, ...rows.slice(1).map((row) => rowOf(row, false)))));
}

export function elementsOf(blocks: Block[], settings: Settings): HTMLElement[] {
  return blocks.flatMap((block) => {
    if ("heading" in block) return make("h3", {}, block.heading);
    if ("paragraph" in block) return make("p", { class: block.alert && "alert" }, ...words(block.paragraph, settings));
    if ("items" in block) return make("ul", {}, ...block.items.map((item) => make("li", {}, ...words(item, settings))));
    return "rows" in block ? tableOf(block.rows, block.alignment, settings) : [];
  });
}
