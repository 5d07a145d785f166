/** The answer and one figure first, the doubts beside them, and the rest folded. */
import { svgText } from "../charts/chart";
import { chartOf } from "../charts/figure";
import { Frame } from "../charts/frame";
import { button, type Child, fold, make, save, show } from "../dom";
import type { Answer, Block, Figure, Notice } from "../engine/types";
import { control } from "../settings/controls";
import type { Settings } from "../settings/settings";
import { flagsIn, words } from "../settings/words";
import { elementsOf, type Section, sectionsOf } from "./blocks";

export interface Presentation {
  settings: Settings;
  /** Of the files that are saved. */
  fileName: string;
  /** The figure that goes with the answer; by default the first. */
  lead?: (figures: Figure[]) => Figure | undefined;
  /** Where the first table starts with the answer: so many rows show, the first in bold. */
  leadRows?: number;
  /** Where the report already has the warnings that matter, and the rest are about also-rans. */
  foldsWarnings?: boolean;
  /** Ways on from the answer, given its figure. */
  onward?: (figure: Figure) => HTMLElement[];
  /** For a result that has no values, and must be written again. */
  saveJson?: () => void;
}

const isAlert = (block: Block): block is { paragraph: string; alert: true } => "paragraph" in block && block.alert;
const hasTable = (blocks: Block[]): boolean => blocks.some((block) => "rows" in block);
const textsOf = (blocks: Block[]): string[] => blocks.flatMap((block) => ("items" in block ? block.items : "paragraph" in block ? [block.paragraph] : []));

// A report has its title, then sections, and then perhaps groups and a fold, each with sections of its own.
function arrange(blocks: Block[]): { lead: Block[]; doubts: string[]; rest: Section[] } {
  const foldAt = blocks.findIndex((block) => "fold" in block);
  const [top, ...groups] = sectionsOf(blocks.slice(1, foldAt < 0 ? undefined : foldAt), 1);
  const [first, ...sections] = sectionsOf(top.blocks, 2);
  const isCautions = ({ title }: Section): boolean => title === "Cautions";
  const rest = [...sections, ...groups].filter((section) => !isCautions(section));
  const lead = first.blocks;
  if (!hasTable(lead) && rest.length > 0 && hasTable(rest[0].blocks) && groups.length === 0) {
    const { title, blocks: own } = rest[0];
    lead.push({ heading: title, level: 2 }, ...own.splice(0, own.findIndex((block) => "rows" in block) + 1));
    rest[0].title = `More on ${title}`;
  }
  const further = lead.filter((block) => "rows" in block).slice(1);
  rest.unshift({ title: "Further tables", blocks: further });
  const folded = blocks[foldAt];
  if (folded && "fold" in folded) rest.unshift({ title: `Details: ${folded.fold}`, blocks: blocks.slice(foldAt) });
  const doubts = [...textsOf(lead.filter(isAlert)), ...[...sections, ...groups].filter(isCautions).flatMap((section) => textsOf(section.blocks))];
  return { lead: lead.filter((block) => !isAlert(block) && !further.some((own) => own === block)), doubts, rest: rest.filter((section) => section.blocks.length > 0) };
}

function doubtsOf(doubts: string[], lead: Block[], warnings: Notice[], { settings, foldsWarnings }: Presentation): HTMLElement | false {
  const said = [...doubts, ...textsOf(lead)];
  const unsaid = warnings.filter(({ message }) => !said.some((text) => text.includes(message)) && !doubts.some((doubt) => message.includes(doubt)));
  const list = (texts: string[]): HTMLElement => make("ul", {}, ...texts.map((text) => make("li", {}, ...words(text, settings))));
  const all = [...doubts, ...[...unsaid.filter(({ grave }) => grave), ...unsaid.filter(({ grave }) => !grave)].map(({ message }) => message)];
  const shown = foldsWarnings ? doubts.length : Math.max(doubts.length, all.length <= 4 ? 4 : 3);
  if (shown === 0) return all.length > 0 && fold(`Lesser doubts (${all.length})`, list(all));
  return all.length > 0 && make(
    "section", { class: "doubts" }, make("h3", {}, "Doubts"), list(all.slice(0, shown)),
    all.length > shown && fold(`${all.length - shown} more`, list(all.slice(shown))),
  );
}

/** The program's own report, with the page's figures. */
function reportOf({ report, figures }: Answer): string {
  const drawn = (isDetail: boolean): string => {
    const own = figures.filter((figure) => figure.is_detail === isDetail).map((figure) => `<figure>${svgText(chartOf(figure))}</figure>`);
    return own.length > 0 ? `<h2>Figures</h2>\n<div class="figures">${own.join("\n")}</div>\n` : "";
  };
  return report.replace(/<!--(figures|details)-->/g, (_, place) => drawn(place === "details"));
}

export const jsonOf = (answer: Answer): string => `${JSON.stringify(answer.values, null, 2)}\n`;

// What is folded is made when it is first opened: 27 surveys have hundreds of tables and figures.
function lazyFold(title: string, contents: () => Child[]): HTMLElement {
  const made = fold(title);
  made.addEventListener("toggle", () => made.append(make("div", {}, ...contents())), { once: true });
  return made;
}

/** So that the figure and the rest are not pushed off the screen. */
const MOST_LEAD_ROWS = 30;

function shorten(table: HTMLTableElement | null, shown: number): void {
  const rest = [...(table?.tBodies[0].rows ?? [])].slice(shown);
  if (!table || rest.length < 3) return;
  const more = button(`Show all ${shown + rest.length} rows`, () => {
    rest.forEach((row) => (row.hidden = false));
    table.parentElement?.focus();
    more.remove();
  }, { class: "choice" });
  rest.forEach((row) => (row.hidden = true));
  table.parentElement?.after(more);
}

export function showAnswer(place: HTMLElement, answer: Answer, how: Presentation): void {
  const { settings, fileName } = how;
  const { lead, doubts, rest } = arrange(answer.blocks);
  const figures = [...answer.figures].sort((a, b) => Number(a.is_detail) - Number(b.is_detail));
  const leading = how.lead?.(figures) ?? figures[0];
  const frame = leading && new Frame(chartOf(leading));
  const others = figures.filter((figure) => figure !== leading);
  const title = answer.blocks[0];
  const told = make("div", { class: how.leadRows ? "told ranked" : "told" }, ...elementsOf(lead, settings));
  shorten(told.querySelector("table"), how.leadRows ?? MOST_LEAD_ROWS);
  if (leading && how.onward) told.append(make("p", { class: "saving" }, ...how.onward(leading)));
  const code = (label: string, text: string): Child[] => [make("h3", {}, label), make("pre", {}, text)];
  show(
    place,
    make("h2", {}, "heading" in title ? title.heading : ""),
    make(
      "div", { class: "lead" },
      told,
      make("div", { class: "beside" }, frame?.node, doubtsOf(doubts, lead, answer.warnings, how)),
    ),
    make(
      "p", { class: "saving" }, "Save ",
      button("CSV", () => save(`${fileName}.csv`, answer.written), { id: `${place.id}-csv` }),
      button("JSON", () => (answer.values ? save(`${fileName}.json`, jsonOf(answer)) : how.saveJson?.()), { id: `${place.id}-json` }),
      button("Report", () => save(`${fileName}.html`, reportOf(answer)), { id: `${place.id}-report` }),
    ),
    others.length > 0 && lazyFold("More figures", () => [make("div", { class: "figures" }, ...others.map((figure) => new Frame(chartOf(figure)).node))]),
    ...rest.map((section) => lazyFold(section.title, () => elementsOf(section.blocks, settings))),
    fold("The same in the shell and in R", "from" in settings.given() && make("p", {}, `First save the JSON of Mortality.${answer.values ? "" : " The shell writes every rule as CSV, and then the table above."}`), ...code("Shell", answer.shell), ...code("R", answer.r)),
  );
  frame?.show();
}

/** What stopped the program, with a control for each choice that it names. */
export function showQuestion(place: HTMLElement, error: Notice, settings: Settings): void {
  const flags = flagsIn(error.message).filter((flag) => Object.hasOwn(settings.known, flag));
  show(
    place,
    make("h2", {}, flags.length > 0 ? "biphase needs to know" : "There is no answer"),
    make("p", { class: "alert", role: "alert" }, ...words(error.message, settings)),
    make("div", { class: "fields" }, ...flags.map((flag) => control(settings, flag, "question"))),
  );
}
