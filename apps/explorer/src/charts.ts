import * as Plot from "@observablehq/plot";
import type { Life } from "./theory";

// Okabe and Ito's colours, as in the command line's figures.
export const BLUE = "#0072b2";
export const RED = "#d55e00";
export const GREEN = "#009e73";
export const ORANGE = "#e69f00";
export const GREY = "#666666";

export interface Chart {
  title: string;
  key?: [label: string, colour: string][];
  options: Plot.PlotOptions;
  /** Called with the point under the pointer while it is held down. */
  drag?: (x: number, y: number) => void;
}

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
      ],
    },
  };
}

/** Each year is a bar from age − 1 to age: growth below, and gonads above. */
export function seasonChart(life: Life, years: number, marks: Plot.Markish[] = []): Chart {
  const bars = life.years.slice(1, years + 1);
  const span = { x1: (year: { age: number }) => year.age - 1, x2: "age", insetLeft: 0.5, insetRight: 0.5 };
  return {
    title: "How each season is spent",
    key: [["growing", BLUE], ["making eggs", ORANGE]],
    options: {
      x: { label: "Age (years)", domain: [0, years] },
      y: { label: "Share of the season", domain: [0, 1] },
      marks: [
        Plot.rect(bars, { ...span, y1: 0, y2: "p", fill: BLUE }),
        Plot.rect(bars, { ...span, y1: "p", y2: 1, fill: ORANGE }),
        ...marks,
      ],
    },
  };
}

/** The key is drawn inside the SVG, so that a saved figure has it too. */
export function draw(chart: Chart, width: number): ReturnType<typeof Plot.plot> {
  let offset = 0;
  const key = (chart.key ?? []).flatMap(([label, fill]) => {
    const place = { frameAnchor: "bottom-left", dy: 60, dx: offset - 30 } as const;
    offset += 7 * label.length + 2 * (label.match(/[%<>\d]/g)?.length ?? 0) + 26; // These are wider.
    return [Plot.text(["■"], { ...place, fill }), Plot.text([label], { ...place, dx: place.dx + 14 })];
  });
  return Plot.plot({
    width,
    height: 330,
    marginLeft: 48,
    marginTop: 28,
    marginBottom: 64,
    style: { fontSize: "13px" },
    ariaLabel: chart.title,
    ...chart.options,
    x: { labelAnchor: "center", labelOffset: 36, labelArrow: "none", ...chart.options.x },
    y: { labelArrow: "none", ...chart.options.y },
    marks: [...(chart.options.marks ?? []), ...key],
  });
}
