/** The core's description of a figure, as a chart. */
import * as Plot from "@observablehq/plot";
import { rounded } from "../dom";
import type { Figure, Series } from "../engine/types";
import { type Chart, GREY, type KeyEntry, PALETTE, type Sample, widthOf } from "./chart";

interface Point {
  x: number;
  y: number;
  z: number;
  text?: string;
  series: Series;
}

const PATTERNS = ["2 5", "9 9", "5 7", "2 8", "7 4 2 4"];
const AT = { x: "x", y: "y" };

const pointsOf = (series: Series): Point[] =>
  series.x.map((x, i) => ({ x: x ?? NaN, y: series.y[i] ?? NaN, z: series.z[i] ?? NaN, text: series.texts[i], series }));

const colourOf = ({ colour, mark }: Series): string => (colour >= 0 ? PALETTE[colour % PALETTE.length] : mark === "dots" ? "#9a9a9a" : GREY);

function dashesOf({ mark, colour }: Series): string {
  if (mark === "dashes") return "6 4";
  if (mark === "pattern") return PATTERNS[Math.max(colour, 0) % PATTERNS.length];
  return PATTERNS[Math.floor(colour / PALETTE.length) - 1] ?? "none";
}

function sampleOf(series: Series): Sample {
  if (series.mark === "band") return "band";
  return series.mark === "dots" || series.mark === "circles" ? "dot" : { dashes: dashesOf(series) };
}

// Each cell reaches half way to its neighbours.
function cellEdges(values: number[]): Map<number, [number, number]> {
  const all = [...new Set(values)].sort((a, b) => a - b);
  const half = (i: number): number => (all.length > 1 ? (all[Math.min(i, all.length - 2) + 1] - all[Math.min(i, all.length - 2)]) / 2 : 0.5);
  return new Map(all.map((value, i) => [value, [value - half(Math.max(i - 1, 0)), value + half(i)]]));
}

function heatOf(points: Point[]): Plot.Markish {
  const [across, up] = [cellEdges(points.map(({ x }) => x)), cellEdges(points.map(({ y }) => y))];
  return Plot.rect(points.filter(({ z }) => Number.isFinite(z)), {
    x1: ({ x }: Point) => across.get(x)?.[0],
    x2: ({ x }: Point) => across.get(x)?.[1],
    y1: ({ y }: Point) => up.get(y)?.[0],
    y2: ({ y }: Point) => up.get(y)?.[1],
    fill: "z",
    shapeRendering: "crispEdges",
  });
}

function marksOf(series: Series, onHeat: boolean): Plot.Markish {
  const points = pointsOf(series);
  const colour = colourOf(series);
  const halo = onHeat ? { stroke: "white" } : {};
  const line = { ...AT, stroke: colour, strokeWidth: series.mark === "line" && points.length <= 450 ? 2 : 1.4, strokeDasharray: dashesOf(series) };
  switch (series.mark) {
    case "dots":
      return Plot.dot(points, { ...AT, fill: colour, r: ({ z }: Point) => 5 * z, ...halo });
    case "circles":
      return Plot.dot(points, { ...AT, fill: colour, r: onHeat ? 5 : 3.5, ...halo });
    case "line_with_dots":
      return [Plot.line(points, line), Plot.dot(points, { ...AT, fill: colour, r: 2.5 })];
    case "band":
      return Plot.areaY(points, { x: "x", y1: "y", y2: "z", fill: colour, fillOpacity: 0.22 });
    case "bars_y":
      return Plot.ruleX(points, { x: "x", y1: "y", y2: "z", stroke: colour });
    case "bars_x":
      return Plot.ruleY(points, { y: "y", x1: "x", x2: "z", stroke: colour });
    case "heat":
      return heatOf(points);
    case "labels":
      return Plot.text(points, { ...AT, text: "text", dx: 6, dy: -7, textAnchor: "start", fontSize: 11 });
    default:
      return Plot.line(points, line);
  }
}

const short = (value: number): string => (Math.abs(value) >= 1e6 ? value.toExponential(2).replace(/\.?0*e\+/, "e") : rounded(value, 4));

function tipOf(figure: Figure, { x, y, z, series }: Point): string {
  const value = (at: number, isSpan: boolean): string => (isSpan ? `${short(at)} to ${short(z)}` : short(at));
  return [
    series.label,
    `${figure.x_label}: ${value(x, series.mark === "bars_x")}`,
    figure.row_names[Math.round(-y)] ?? `${figure.y_label}: ${value(y, series.mark === "band" || series.mark === "bars_y")}`,
    series.mark === "heat" ? `${figure.title}: ${short(z)}` : "",
  ].filter(Boolean).join("\n");
}

function heatScale(figure: Figure, points: Point[]): { color: Plot.ScaleOptions; key: KeyEntry[] } {
  const values = points.map(({ z }) => z).filter(Number.isFinite).sort((a, b) => a - b);
  const [least, most] = figure.heat_in_percent ? [0, 100] : [values[0] ?? 0, values.at(-1) ?? 1];
  const isLog = least > 0 && most > 20 * least;
  const color: Plot.ScaleOptions = { type: isLog ? "log" : "linear", scheme: "viridis", domain: [least, most] };
  const steps = [0, 0.25, 0.5, 0.75, 1].map((part) => (isLog ? least * (most / least) ** part : least + part * (most - least)));
  const scale = Plot.scale({ color });
  return { color, key: [...new Set(steps)].map((step) => [short(Number(step.toPrecision(3))), scale.apply(step)]) };
}

// At 1, 2 and 5 in each decade, unless there are many decades.
function logAxis(values: number[]): Plot.ScaleOptions {
  const [least, most] = values.filter((value) => value > 0).reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, 0]);
  if (most === 0) return {};
  const count = Math.ceil(Math.log10(most / least)) + 2;
  const decades = Array.from({ length: count }, (_, i) => 10 ** (Math.floor(Math.log10(least)) + i)).filter((_, i) => i % Math.ceil(count / 8) === 0);
  const steps = most > 1000 * least ? [1] : [1, 2, 5];
  const ticks = decades.flatMap((power) => steps.map((step) => step * power)).filter((tick) => tick >= least / 1.3 && tick <= most * 1.3);
  return { type: "log", domain: [least / 1.3, most * 1.3], ticks, tickFormat: "~g" };
}

const reach = (points: Point[], axis: "x" | "y", spans: Series["mark"][]): number[] =>
  points.flatMap((point) => (spans.includes(point.series.mark) ? [point[axis], point.z] : point[axis]));

function yAxis(figure: Figure, points: Point[], isHeat: boolean): Plot.ScaleOptions {
  const rows = figure.row_names.length;
  if (rows > 0) return { domain: [0.4 - rows, 0.6], ticks: figure.row_names.map((_, i) => -i), tickFormat: (y: number) => figure.row_names[-y].slice(0, 30) };
  const axis = { label: figure.y_label, grid: !isHeat, inset: isHeat ? 0 : 5, ticks: 6 };
  return figure.log_y ? { ...axis, ...logAxis(reach(points, "y", ["band", "bars_y"])) } : { ...axis, zero: figure.y_from_zero, tickFormat: short };
}

export function chartOf(figure: Figure): Chart {
  const points = figure.series.flatMap(pointsOf).filter(({ x, y }) => Number.isFinite(x + y));
  const heat = figure.series[0]?.mark === "heat" ? heatScale(figure, pointsOf(figure.series[0])) : undefined;
  const labelled = figure.series.filter(({ label, mark, x }) => label && mark !== "heat" && x.length > 0);
  const tickLabels = figure.row_names.length > 0 ? figure.row_names.map((name) => name.slice(0, 30)) : points.map(({ y }) => short(Number(y.toPrecision(2))));
  const hovered = points.filter(({ series, z }) => series.mark !== "labels" && (series.mark !== "heat" || Number.isFinite(z)));
  const wholeOnly = (x: number): string => (figure.whole_x && !Number.isInteger(x) ? "" : short(x));
  return {
    title: figure.title,
    key: [...(heat?.key ?? []), ...labelled.map((series): KeyEntry => [series.label, colourOf(series), sampleOf(series)])],
    options: {
      height: Math.max(figure.row_names.length > 0 ? 170 : 250, 18 * figure.row_names.length),
      marginLeft: Math.max(44, 16 + Math.max(0, ...[...new Set(tickLabels)].map(widthOf))),
      x: { label: figure.x_label, inset: heat ? 0 : 8, ticks: 6, ...(figure.log_x ? logAxis(reach(points, "x", ["bars_x"])) : { tickFormat: wholeOnly }) },
      y: yAxis(figure, points, Boolean(heat)),
      r: { type: "identity" },
      ...(heat && { color: heat.color }),
      marks: [
        ...figure.series.map((series) => marksOf(series, Boolean(heat))),
        Plot.tip(hovered, Plot.pointer({ ...AT, title: (point: Point) => tipOf(figure, point), lineWidth: 30 })),
      ],
    },
  };
}
