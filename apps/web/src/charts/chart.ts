/** A chart as one SVG with its key inside, so that a saved figure is whole. */
import * as Plot from "@observablehq/plot";

// Okabe and Ito's colours, as in the program's figures.
export const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
export const [BLUE, RED, GREEN, , ORANGE] = PALETTE;
export const GREY = "#666666";

/** How a sample in the key is drawn: a block, a pale block, a dot, or else a line with these dashes. */
export type Sample = "block" | "band" | "dot" | { dashes: string };
export type KeyEntry = [label: string, colour: string, sample?: Sample];

export interface Chart {
  title: string;
  key?: KeyEntry[];
  options: Plot.PlotOptions;
  /** Called with the point under the pointer while it is held down. */
  drag?: (x: number, y: number) => void;
}

export type Drawing = SVGSVGElement & Plot.Plot;

const FONT = "13px system-ui, sans-serif";
const ROW = 19;
const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

export function widthOf(text: string): number {
  ruler.font = FONT;
  return ruler.measureText(text).width;
}

function shape(tag: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.textContent = text;
  return made;
}

function sampleAt(x: number, y: number, colour: string, sample: Sample): SVGElement {
  if (sample === "dot") return shape("circle", { cx: x + 10, cy: y, r: 4, fill: colour });
  if (typeof sample === "string") return shape("rect", { x, y: y - 5, width: 20, height: 10, fill: colour, opacity: sample === "band" ? 0.3 : 1 });
  return shape("line", { x1: x, x2: x + 20, y1: y, y2: y, stroke: colour, "stroke-width": 2, "stroke-dasharray": sample.dashes });
}

function layOut(key: KeyEntry[], width: number): { entry: KeyEntry; x: number; row: number }[] {
  let [end, row] = [8, 0];
  return key.map((entry) => {
    const room = widthOf(entry[0]) + 38;
    if (end > 8 && end + room > width) [end, row] = [8, row + 1];
    return { entry, x: (end += room) - room, row };
  });
}

export function draw(chart: Chart, width: number, withTitle = false): Drawing {
  const key = layOut(chart.key ?? [], width);
  const below = 46 + ROW * (1 + (key.at(-1)?.row ?? -1));
  const above = withTitle ? 52 : 28;
  const height = (chart.options.height ?? 250) + above + below;
  const svg = Plot.plot({
    marginLeft: 48,
    ...chart.options,
    width,
    height,
    marginTop: above,
    marginBottom: below,
    style: { font: FONT, color: "#1d2329", background: "white" },
    x: { labelAnchor: "center", labelOffset: 38, labelArrow: "none", ...chart.options.x },
    y: { ...chart.options.y, label: null },
  }) as Drawing;
  const text = (x: number, y: number, words: string, weight = 400): SVGElement =>
    shape("text", { x, y, "text-anchor": "start", "font-weight": weight }, words);
  svg.append(text(4, above - 13, chart.options.y?.label ?? ""));
  if (withTitle) svg.append(text(4, 16, chart.title, 600));
  for (const { entry, x, row } of key) {
    const y = height - below + 54 + ROW * row;
    svg.append(sampleAt(x, y, entry[1], entry[2] ?? "block"), text(x + 25, y + 4, entry[0]));
  }
  for (const part of svg.querySelectorAll("[aria-label]")) part.removeAttribute("aria-label");
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", chart.title);
  return svg;
}

export function svgText(chart: Chart): string {
  return new XMLSerializer().serializeToString(draw(chart, Math.max(640, 1.15 * widthOf(chart.title)), true));
}

/** At three times the size, for print. */
export async function pngOf(chart: Chart): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgText(chart))}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: 3 * image.width, height: 3 * image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob as Blob)));
}
