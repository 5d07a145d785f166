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
  const isRight = (column: number): boolean =>
    alignment[Math.min(column, alignment.length - 1)] === "r" || rows.slice(1).some((row) => /^[-+\d]\S* to \S+$/.test(row[column] ?? ""));
  const columns = Array.from({ length: Math.max(...rows.map((row) => row.length)) }, (_, i) => isRight(i) && "number");
  const rowOf = (cells: string[], isHead: boolean): HTMLElement =>
    make("tr", {}, ...columns.map((look, i) => {
      const cell = cells[i] ?? "";
      return make(isHead && cell ? "th" : "td", { class: look }, ...(/[a-z,] --/.test(cell) ? words(cell, settings) : [cell]));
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
