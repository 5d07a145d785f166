import * as Plot from "@observablehq/plot";
import { BLUE, type Chart, ORANGE } from "../charts/chart";
import type { Life, Year } from "./theory";

export function growthChart(lives: [label: string, colour: string, life: Life][], marks: Plot.Markish[] = []): Chart {
  return {
    title: "Length by age",
    key: lives.length > 1 ? lives.map(([label, colour]) => [label, colour]) : undefined,
    options: {
      x: { label: "Age (years)" },
      y: { label: "Length", zero: true, grid: true },
      marks: [
        ...marks,
        ...lives.map(([, stroke, life]) => Plot.line(life.years, { x: "age", y: "length", stroke, strokeWidth: 2.5 })),
        ...lives.map(([, fill, life]) =>
          Plot.dot(life.years.slice(life.firstSpawning, life.firstSpawning + 1), { x: "age", y: "length", fill, r: 5 }),
        ),
        Plot.tip(lives.flatMap(([, , life]) => life.years), Plot.pointer({ x: "age", y: "length" })),
      ],
    },
  };
}

/** Each year is a bar from age − 1 to age: growth below, and gonads above. */
export function seasonChart(life: Life, years: number, marks: Plot.Markish[] = []): Chart {
  const bars = life.years.slice(1, years + 1);
  const span = { x1: (year: { age: number }) => year.age - 1, x2: "age", insetLeft: 0.5, insetRight: 0.5 };
  const tipOf = ({ age, p }: Year): string => `Year ${age}: ${Math.round(100 * p)}% growing`;
  return {
    title: "How each season is spent",
    key: [["growing", BLUE], ["making eggs", ORANGE]],
    options: {
      x: { label: "Age (years)", domain: [0, years] },
      y: { label: "Share of the season", domain: [0, 1] },
      marks: [
        Plot.rect(bars, { ...span, y1: 0, y2: "p", fill: BLUE, ...(marks.length === 0 && { tip: "x", title: tipOf }) }),
        Plot.rect(bars, { ...span, y1: "p", y2: 1, fill: ORANGE }),
        ...marks,
      ],
    },
  };
}
