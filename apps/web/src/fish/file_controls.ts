/** Controls that offer the file's own sheets, columns and codes. */
import { button, element, make, type Option, select, show } from "../dom";
import type { Cells } from "../engine/types";
import { field, group, menu, textBox, ticks } from "../settings/controls";
import { labelOf } from "../settings/labels";
import type { Settings } from "../settings/settings";
import { columnKey, columnsOf, columnTitle, inOrder, isEmptied, type Reading, rolesOf, valuesOf } from "./reading";

const listed = (settings: Settings, flag: string): string[] => settings.get(flag).flatMap((text) => text.split(","));
const counted = (value: string, rows: number): string => `${value} (${rows} ${rows === 1 ? "row" : "rows"})`;
const without = (conditions: string[], key: string): string[] => conditions.filter((own) => !own.startsWith(`${key}=`));
const valuesGiven = (conditions: string[], key: string): string[] =>
  conditions.find((own) => own.startsWith(`${key}=`))?.slice(key.length + 1).split(",") ?? [];
const withValues = (conditions: string[], key: string, values: string[]): string[] =>
  [...without(conditions, key), ...(values.length > 0 ? [`${key}=${values.join(",")}`] : [])];

export function sexControl(settings: Settings, cells: Cells): HTMLElement[] {
  return cells.sexColumns.slice(0, 1).map((column) => {
    const key = columnKey(cells, column);
    const kept = valuesGiven(settings.get("where"), key).join();
    const options: Option[] = [["", "all together"], ["apart", "each apart"], ...valuesOf(cells, column).map(([value]): Option => [`=${value}`, `${value} only`])];
    const choose = (value: string): void =>
      settings.set({
        by: [...listed(settings, "by").filter((own) => own !== key), ...(value === "apart" ? [key] : [])],
        where: withValues(settings.get("where"), key, value.startsWith("=") ? [value.slice(1)] : []),
        ...(value === "" && { unsexed: [] }),
      });
    return field("sex", "Sex", select({}, options, kept ? `=${kept}` : listed(settings, "by").includes(key) ? "apart" : "", choose));
  });
}

function keepControl(settings: Settings, cells: Cells, id: string): HTMLElement {
  const values = make("div");
  const offer = (chosen: string): void => {
    const column = columnsOf(cells).findIndex(([key]) => key === chosen);
    if (column < 0) return show(values);
    const keep = (kept: string[]): void => settings.set({ where: withValues(settings.get("where"), chosen, kept) });
    const given = valuesGiven(settings.get("where"), chosen);
    const all = valuesOf(cells, column);
    show(values, all.length > 0 && all.length <= 40
      ? ticks(`${id}-values`, all.map(([value, rows]) => [value, counted(value, rows)]), given, keep)
      : field(`${id}-range`, "Values, or a range", textBox(given.join(), (text) => keep(text ? [text] : []), "5..20")));
  };
  const last = settings.get("where").at(-1)?.split("=")[0] ?? "";
  const drop = (condition: string): HTMLElement =>
    button(`${condition} ✕`, () => settings.set({ where: settings.get("where").filter((own) => own !== condition) }), { class: "choice", "aria-label": `Take back ${condition}` });
  offer(last);
  return group(labelOf("where"), ...settings.get("where").map(drop), field(id, "By the column", select({}, [["", "every row"], ...columnsOf(cells)], last, offer)), values);
}

/** The answer follows once every code has a meaning. */
export function maturityCodes(settings: Settings, reading: Reading, id: string): HTMLElement | undefined {
  const column = rolesOf(reading).indexOf("maturity");
  if (!reading.cells || column < 0) return undefined;
  const key = columnKey(reading.cells, column);
  const understood = reading.check.values?.input.maturity_codes.filter(({ code }) => code !== "") ?? [];
  const unknown = valuesGiven(settings.get("missing"), key);
  // A code that only other rows have needs its meaning too, or it would be immature once they are chosen.
  const isSame = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase() || Number(a) === Number(b);
  const given = listed(settings, "mature-values");
  const others = valuesOf(reading.cells, column)
    .filter(([value]) => !understood.some(({ code }) => isSame(code, value)))
    .map(([code, rows]) => ({ code, rows, mature: given.length > 0 ? given.some((own) => isSame(own, code)) : undefined }));
  const codes = [...understood, ...others].sort((a, b) => inOrder(a.code, b.code));
  const meanings = new Map(codes.map(({ code, mature }) => [code, mature === undefined ? "" : mature === null ? "unknown" : mature ? "mature" : "immature"]));
  for (const code of unknown) meanings.set(code, "unknown");
  const meaning = (wanted: string): string[] => [...meanings].flatMap(([code, own]) => (own === wanted ? [code] : []));
  const note = make("p", { class: "mistake", role: "status" });
  const choose = (code: string, own: string): void => {
    meanings.set(code, own);
    note.textContent = meaning("").length > 0 ? "Give every code a meaning." : meaning("mature").length > 0 ? "" : "Mark one code as mature.";
    // The answer on show is to the meanings as they were.
    if (note.textContent && !element("answer").contains(note)) show(element("answer"), make("h2", {}, "There is no answer yet"), make("p", { class: "alert" }, note.textContent));
    if (note.textContent) return;
    settings.set({ "mature-from": [], "mature-values": meaning("mature"), missing: withValues(settings.get("missing"), key, meaning("unknown")) });
  };
  const options: Option[] = ["mature", "immature", "unknown"].map((own) => [own, own]);
  const menus = [...meanings].map(([code, own], i) => {
    const rows = codes.find((other) => other.code === code)?.rows;
    return field(`${id}-${i}`, rows ? counted(code, rows) : code, select({}, own ? options : [["", "choose"], ...options], own, (value) => choose(code, value)));
  });
  return group(`Codes of ${columnTitle(reading.cells, column)}`, make("div", { class: "codes" }, ...menus), note);
}

export function sexCodes(settings: Settings, { check, cells }: Reading): HTMLElement | undefined {
  const codes = check.values?.input.sex_codes.filter(({ code }) => code !== "") ?? [];
  if (!cells || cells.sexColumns.length === 0 || codes.length === 0) return undefined;
  const key = columnKey(cells, cells.sexColumns[0]);
  const unknown = valuesGiven(settings.get("missing"), key);
  const menus = codes.map(({ code, rows, sex }, i) => {
    const choose = (value: string): void =>
      settings.set({ missing: withValues(settings.get("missing"), key, value === "unknown" ? [...unknown, code] : unknown.filter((own) => own !== code)) });
    const options: Option[] = sex !== "unknown" ? [["sex", sex === "other" ? "a sex" : sex]] : unknown.includes(code) ? [["sex", "a sex"]] : [];
    return field(`sex-code-${i}`, counted(code, rows), select({}, [...options, ["unknown", "unknown"]], sex === "unknown" ? sex : "sex", choose));
  });
  return group(`Codes of ${columnTitle(cells, cells.sexColumns[0])}`, make("div", { class: "codes" }, ...menus));
}

export function fileControl(settings: Settings, reading: Reading, flag: string, id: string): HTMLElement | undefined {
  const { cells, sheets } = reading;
  if (flag === "sheet") {
    // Another sheet has other columns and codes.
    const choose = (sheet: string): void => settings.set({ ...Object.fromEntries(Object.keys(settings.given()).filter((own) => isOfOneTable(settings, own)).map((own) => [own, []])), sheet: sheet ? [sheet] : [] });
    const chosen = settings.get("sheet")[0] ?? reading.check.values?.input.sheet ?? "";
    return field(id, labelOf(flag), select({}, [...(chosen ? [] : [["", "choose"] as Option]), ...sheets.map((name): Option => [name, name])], chosen, choose));
  }
  if (flag === "mature-values" && !rolesOf(reading).includes("maturity")) {
    // The stages are then columns, which the question names.
    const stages = [...(reading.check.error?.message ?? "").matchAll(/"([^"]*)"/g)].map(([, name]): Option => [name, name]);
    if (stages.length > 0) return group("Stages that are mature", ticks(id, stages, settings.get(flag), (names) => settings.set({ [flag]: names })));
  }
  if (!cells) return undefined;
  const maturity = rolesOf(reading).indexOf("maturity");
  if (flag === "where") return keepControl(settings, cells, id);
  if (flag === "mature-values") return maturityCodes(settings, reading, id);
  if (flag === "mature-from" && maturity >= 0) {
    const stages = valuesOf(cells, maturity).flatMap(([code]): Option[] => (/^(\d|[IVX]+[a-z]?$)/.test(code) ? [[code, code]] : []));
    if (stages.length === 0) return id.startsWith("asked") ? maturityCodes(settings, reading, id) : make("div", { hidden: true });
    const choose = (stage: string): void => settings.set({ "mature-values": [], [flag]: stage ? [stage] : [] });
    return field(id, labelOf(flag), select({}, [["", "choose"], ...stages], settings.get(flag).join(), choose));
  }
  if (flag === "reads" || flag === "by") {
    const roles = rolesOf(reading);
    const canGroup = (i: number): boolean => roles[i] === "" && cells.columns[i].values.length > 1;
    const chosen = listed(settings, flag);
    const options = columnsOf(cells).filter(([key], i) => !isEmptied(cells, i) && (flag === "reads" || chosen.includes(key) || canGroup(i)));
    return group(labelOf(flag), options.length > 0 ? ticks(id, options, chosen, (keys) => settings.set({ [flag]: keys })) : make("small", {}, "No column has a few values."));
  }
  return settings.known[flag].placeholder === "COLUMN" ? menu(settings, flag, id, [["none", "none"], ...columnsOf(cells)]) : undefined;
}

function isOfOneTable(settings: Settings, flag: string): boolean {
  return settings.known[flag].placeholder === "COLUMN" || ["where", "reads", "missing", "mature-from", "mature-values", "table"].includes(flag);
}
