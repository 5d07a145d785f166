/** The choices beside the answer. Every choice in force has its control here, or over the table. */
import { button, element, make, type Option, refresh, select } from "../dom";
import { control, field, group, menu, textBox } from "../settings/controls";
import { labelOf } from "../settings/labels";
import type { Settings } from "../settings/settings";
import { fileControl, sexControl } from "./file_controls";
import { PUBLISHED, type Question, SAMPLING } from "./questions";
import { uploadOf } from "./sources";
import { RULES_TRIED, type Stock } from "./stock";

const NEEDING_NO_CONTROL = ["file", "from", "group", "sheet", "skip-reference-rates", "mature-values"];

function rangeControl(settings: Settings, flag: string, id: string): HTMLElement {
  const ends = (): string[] => settings.get(flag)[0]?.split(":").slice(0, 2) ?? ["", ""];
  const box = (end: number): HTMLElement =>
    textBox(ends()[end] ?? "", (text) => settings.set({ [flag]: [[0, 1].map((i) => (i === end ? text : ends()[i])).concat(`${RULES_TRIED}`).join(":")] }));
  return group(labelOf(flag), make("div", { class: "codes" }, field(`${id}-from`, "from", box(0)), field(`${id}-to`, "to", box(1))));
}

function attachControl(stock: Stock, settings: Settings, flag: string, id: string): HTMLElement {
  const [name] = settings.get(flag);
  if (name) return group(labelOf(flag), button(`${name} ✕`, () => settings.set({ [flag]: [] }), { id, class: "choice", "aria-label": `Take back ${name}` }));
  const onchange = async (): Promise<void> => {
    const upload = input.files?.[0] && (await uploadOf(input.files[0]));
    if (!upload) return;
    const isTaken = [stock.file, ...stock.attached.values()].some((other) => other?.name === upload.name && other !== stock.attached.get(flag));
    stock.attached.set(flag, { ...upload, name: isTaken ? `${flag}-${upload.name}` : upload.name });
    stock.putFiles();
    if (flag === "stocks") settings.put(Object.fromEntries(PUBLISHED.map((own) => [own, []])));
    settings.set({ [flag]: [stock.attached.get(flag)?.name ?? ""] });
  };
  const input = make("input", { type: "file", onchange });
  return field(id, labelOf(flag), input);
}

export function specialControl(stock: Stock, settings: Settings, curves: Option[], flag: string, id: string): HTMLElement | undefined {
  if (settings.known[flag].placeholder === "FILE") return attachControl(stock, settings, flag, id);
  if (settings.name === "sweep" && (flag === "fishing" || flag === "size-limit")) return rangeControl(settings, flag, id);
  if (settings.name === "fit" && flag === "model") return menu(settings, flag, id, curves, "the optimal lives, VGO and FGO");
  if (flag === "group") return field(id, "Group", select({}, stock.groups.map((own) => [own, own]), settings.get(flag)[0] ?? "", (own) => settings.set({ group: [own] })));
  return stock.reading && fileControl(settings, stock.reading, flag, id);
}

export function showChoices(stock: Stock, question: Question): void {
  const settings = stock.of(question.command);
  const { reading } = stock;
  const isOfFile = Boolean(stock.file && question.purpose);
  const isPublished = !stock.file && question.purpose;
  // A table gives each stock its own values.
  const published = settings.get("stocks").length > 0 ? PUBLISHED.filter((flag) => settings.get(flag).length > 0) : PUBLISHED;
  const main = isPublished ? published : [...(!question.purpose && stock.groups.length > 0 ? ["group"] : []), ...question.main];
  const rows = isOfFile && reading?.cells ? ["by", "where"] : [];
  const more = isPublished ? ["length-unit", "beta", "level"] : question.more;
  const sampling = isOfFile ? SAMPLING.filter((flag) => flag in settings.known && !main.includes(flag)) : [];
  const placed = [...main, ...rows, ...more, ...sampling, ...NEEDING_NO_CONTROL];
  const others = Object.keys(settings.given()).filter((flag) => !placed.includes(flag));
  const controls = (flags: string[]): HTMLElement[] => flags.map((flag) => control(settings, flag));
  refresh(element("main-choices"), [
    ...controls(isOfFile && (reading?.sheets.length ?? 0) > 1 ? ["sheet"] : []),
    ...(isOfFile && reading?.cells ? sexControl(settings, reading.cells) : []),
    ...controls([...main, ...others]),
  ].map((node) => (node.setAttribute("data-for", settings.name), node)));
  for (const [id, flags] of [["row-choices", rows], ["sampling-choices", sampling], ["more-choices", more]] as const) {
    const folded = element(id).parentElement as HTMLElement;
    const inForce = flags.flatMap((flag) => settings.get(flag)).length;
    folded.hidden = flags.length === 0;
    (folded.querySelector(".in-force") as HTMLElement).textContent = inForce > 0 ? ` (${inForce} set)` : "";
    refresh(element(id), controls([...flags]));
  }
}
