/** What the module in ../../module takes and gives. */

export type Flags = Record<string, string[]>;

export interface Flag {
  kind: "text" | "number" | "list" | "repeated" | "toggle";
  placeholder: string;
  help: string;
  fallback: string;
  choices: string[];
}

/** By command, and then by name. */
export type FlagTable = Record<string, Record<string, Flag>>;

export interface Notice {
  code: string;
  message: string;
  grave?: boolean;
}

export type Block =
  | { heading: string; level: number }
  | { paragraph: string; alert: boolean }
  | { items: string[] }
  | { rows: string[][]; alignment: string }
  | { fold: string };

/** As in src/report/figures/figure.hpp. A null is a gap. */
export interface Series {
  mark: "dots" | "circles" | "line" | "dashes" | "pattern" | "line_with_dots" | "band" | "bars_y" | "bars_x" | "heat" | "labels";
  label: string;
  colour: number;
  x: (number | null)[];
  y: (number | null)[];
  z: (number | null)[];
  texts: string[];
}

export interface Figure {
  title: string;
  x_label: string;
  y_label: string;
  series: Series[];
  log_x: boolean;
  log_y: boolean;
  y_from_zero: boolean;
  whole_x: boolean;
  row_names: string[];
  heat_in_percent: boolean;
  is_detail: boolean;
  is_overview: boolean;
}

export interface Answer<Values = unknown> {
  error?: Notice;
  blocks: Block[];
  figures: Figure[];
  warnings: Notice[];
  /** As in the program's JSON. A sweep has none, and writes its rows. */
  values?: Values;
  /** CSV, unless `format` asked for another. */
  written: string;
  /** HTML, with a comment in each place for figures. */
  report: string;
  shell: string;
  r: string;
}

export interface Check {
  purpose: string;
  columns: { name: string; role: string }[];
  /** The first of them. */
  rows?: { line: number; fate: string }[];
  guesses: { about: string; taken: string; flag: string }[];
  input: {
    sheet: string | null;
    columns: Record<string, string>;
    maturity_codes: { code: string; rows: number; mature: boolean | null }[];
    sex_codes: { code: string; rows: number; sex: string }[];
    rows: { read: number; used: number; left_out: { reason: string; first_lines: number[] }[] };
  };
}

export interface Cells {
  /** A column of many values lists none. */
  columns: { name: string; values: [value: string, rows: number][] }[];
  rows: { line: number; cells: string[] }[];
  isCross: boolean;
  sexColumns: number[];
}

export interface Preview {
  sheets: string[];
  cells?: Cells;
}

export type ToWorker = { module: WebAssembly.Module } | { file: string; bytes?: Uint8Array } | { call: string; args: unknown[] };
export type FromWorker = { share: number } | { value: unknown } | { crash: string };
