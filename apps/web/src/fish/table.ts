/** The table as `check` understood it, with a menu over each column. */
import { button, fold, make, type Option, scrolling, select, show } from "../dom";
import type { Cells, Flags } from "../engine/types";
import { elementsOf, sectionsOf } from "../result/blocks";
import { control } from "../settings/controls";
import type { Settings } from "../settings/settings";
import { flagsIn } from "../settings/words";
import { maturityCodes, sexCodes } from "./file_controls";
import { columnKey, columnTitle, isEmptied, type Reading, rolesOf } from "./reading";

const ROLES: Option[] = [
  ["age", "Age"], ["length", "Length"], ["weight", "Weight"], ["maturity", "Maturity"], ["count", "Count of fish"],
  ["date", "Date caught"], ["year", "Year caught"], ["reads", "Reading of age"], ["by", "Groups"],
];
const LISTS = ["reads", "by"];
const MOST_COLUMNS = 200;

function roleMenu(settings: Settings, cells: Cells, column: number, understood: string, isSettled: boolean): HTMLElement {
  const key = columnKey(cells, column);
  const given = ROLES.find(([flag]) => flag in settings.known && settings.get(flag).includes(key))?.[0];
  const choosesRows = settings.get("where").some((own) => own.startsWith(`${key}=`));
  const role = given ?? (understood === "reading" ? "reads" : understood || (choosesRows ? "chooses rows" : ""));
  const choose = (chosen: string): void => {
    const changes: Flags = {};
    if (role in settings.known) changes[role] = LISTS.includes(role) ? settings.get(role).filter((own) => own !== key) : ["none"];
    if (chosen) changes[chosen] = LISTS.includes(chosen) ? [...settings.get(chosen), key] : [key];
    if (role === "maturity" || chosen === "maturity") Object.assign(changes, { "mature-from": [], "mature-values": [] });
    settings.set(changes);
  };
  const options: Option[] = [["", isSettled ? "not used" : "not settled"], ...ROLES.filter(([flag]) => flag in settings.known)];
  return select({ id: `role-${column}`, class: role && "used", "aria-label": `Role of ${columnTitle(cells, column)}` }, options, role, choose);
}

function cellsTable(settings: Settings, reading: Reading, cells: Cells): HTMLElement {
  const roles = rolesOf(reading);
  const columns = [...cells.columns.keys()].filter((i) => !isEmptied(cells, i) && (i < MOST_COLUMNS || roles[i]));
  const { input, rows: fates = [] } = reading.check.values ?? {};
  const leftOut = [...(input?.rows.left_out.flatMap((rows) => rows.first_lines) ?? []), ...fates.flatMap(({ line, fate }) => (fate === "used" ? [] : line))];
  const rows = cells.rows.map(({ line, cells: own }) => {
    const isOut = !cells.isCross && leftOut.includes(line);
    return make("tr", { class: isOut && "left-out" }, make("th", { scope: "row" }, `${line}${isOut ? ", left out" : ""}`), ...columns.map((i) => make("td", {}, own[i] ?? "")));
  });
  const head = make(
    "thead", {},
    make("tr", {}, make("th", { scope: "row" }, "Taken as"), ...columns.map((i) => make("td", {}, roleMenu(settings, cells, i, roles[i], !reading.check.error)))),
    make("tr", {}, make("th", { scope: "col" }, "Line"), ...columns.map((i) => make("th", { scope: "col" }, columnTitle(cells, i)))),
  );
  return scrolling(make("table", { class: "cells" }, head, make("tbody", {}, ...rows)));
}

export function showTable(place: HTMLElement, reading: Reading, settings: Settings, saveTidy: () => void): void {
  const { check, cells } = reading;
  if (!cells) return show(place);
  const [summary, ...sections] = sectionsOf(check.error ? [] : check.blocks.slice(1), 2);
  const leftOut = sections.find(({ title }) => title === "Left out");
  const guesses = (check.values?.guesses ?? []).flatMap(({ about, taken, flag }) =>
    flagsIn(flag)
      .filter((own) => own in settings.known && own !== "mature-values" && own !== "sheet" && !ROLES.some(([role]) => role === own))
      .map((own) => make("div", {}, control(settings, own, "guess"), make("small", {}, `Guessed for ${about}: ${taken}`))),
  );
  show(
    place,
    make("h2", {}, "Your table"),
    ...elementsOf(summary.blocks.filter((block) => "paragraph" in block && !block.alert), settings),
    cellsTable(settings, reading, cells),
    make("div", { class: "fields wide" }, !check.error && maturityCodes(settings, reading, "code"), sexCodes(settings, reading)),
    leftOut && fold("Rows left out", ...elementsOf(leftOut.blocks, settings)),
    guesses.length > 0 && fold("Other guesses about the file", make("div", { class: "fields" }, ...guesses)),
    !check.error && make("p", { class: "saving" }, button("Save the tidy table (CSV)", saveTidy, { id: "tidy" })),
  );
}
