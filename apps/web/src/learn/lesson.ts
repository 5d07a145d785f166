import type { Chart } from "../charts/chart";
import { rounded } from "../dom";
import type { Slider, State } from "./state";
import type { Theory } from "./theory";

export interface Reading {
  key: string;
  label: string;
  value: number;
  text: string;
}

export interface View {
  sliders?: Slider[];
  /** Buttons, by their labels. */
  actions?: Record<string, () => void>;
  numbers: Reading[];
  charts: Chart[];
  /** What "Save the numbers" writes. */
  rows: object[];
}

export interface Lesson {
  title: string;
  text: string;
  question: string;
  view(theory: Theory, state: State): Promise<View>;
}

export function reading(key: string, label: string, value: number, digits = 3): Reading {
  return { key, label, value, text: rounded(value, digits) };
}

export function percent(key: string, label: string, value: number): Reading {
  return { key, label, value, text: `${(100 * value).toFixed(1)}%` };
}
