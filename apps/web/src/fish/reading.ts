import type { Engine } from "../engine/engine";
import type { Answer, Cells, Check, Flags, Preview } from "../engine/types";

/** A file as `check` understands it, beside its cells. */
export interface Reading extends Preview {
  check: Answer<Check>;
}

export async function read(engine: Engine, flags: Flags): Promise<Reading> {
  const check = await engine.run<Check>("check", flags);
  const leftOut = check.values?.input.rows.left_out.flatMap((rows) => rows.first_lines.slice(0, 2)) ?? [];
  const used = check.values?.rows?.filter(({ fate }) => fate === "used").slice(0, 3).map(({ line }) => line) ?? [];
  return { check, ...(await engine.call<Preview>("preview", flags, [...leftOut, ...used])) };
}

/** What a flag calls a column: its name, or its number where the name would not do. */
export function columnKey(cells: Cells, column: number): string {
  const { name } = cells.columns[column];
  const isShared = cells.columns.filter((other) => other.name.toLowerCase() === name.toLowerCase()).length > 1;
  return isShared || /^$|^none$|^\d+$|[,=!<>]/.test(name) ? String(column + 1) : name;
}

export const columnTitle = (cells: Cells, column: number): string => cells.columns[column].name || `column ${column + 1}`;

export const columnsOf = (cells: Cells): [key: string, title: string][] => cells.columns.map((_, i) => [columnKey(cells, i), columnTitle(cells, i)]);

/** A key is shown with a row for each count, which empties the columns that held them. */
export const isEmptied = (cells: Cells, column: number): boolean => cells.isCross && cells.columns[column].name === "";

/** The role that `check` gave to each column of the cells, or "". */
export function rolesOf({ check, cells }: Reading): string[] {
  const used = Object.entries(check.values?.input.columns ?? {});
  return (cells?.columns ?? []).map(({ name }, i) => {
    const role = cells?.isCross ? used.find(([, column]) => column === name)?.[0] : check.values?.columns[i]?.role;
    return role === undefined || ["unused", "chooses rows"].includes(role) ? "" : role;
  });
}

export const inOrder = (a: string, b: string): number => a.localeCompare(b, "en", { numeric: true });

export const valuesOf = (cells: Cells, column: number): [value: string, rows: number][] =>
  [...cells.columns[column].values].sort(([a], [b]) => inOrder(a, b));
