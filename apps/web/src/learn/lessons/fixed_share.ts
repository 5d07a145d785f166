import * as Plot from "@observablehq/plot";
import { BLUE, GREY, RED } from "../../charts/chart";
import { rounded } from "../../dom";
import { growthChart } from "../charts";
import { type Lesson, percent, reading } from "../lesson";
import { clamp, type Slider } from "../state";
import type { Conditions, Theory } from "../theory";

interface Cell {
  T: number;
  gPrime: number;
  share: number;
}

const COLUMNS = 36;
let remembered = { key: "", cells: [] as Cell[] };

// The map depends on the conditions alone, so moving about on it need not compute it again.
async function landscape(theory: Theory, conditions: Conditions, oldest: number, width: number, best: number): Promise<Cell[]> {
  const key = JSON.stringify(conditions);
  if (remembered.key === key) return remembered.cells;
  const cells: Cell[] = [];
  for (let T = 0; T <= oldest; ++T) {
    const shares = Array.from({ length: COLUMNS }, (_, i) => (i + 1) * width);
    const lives = await Promise.all(shares.map((gPrime) => theory.fixedShare(conditions, T, gPrime, 0)));
    cells.push(...lives.flatMap((life, i) => (life ? [{ T, gPrime: shares[i], share: life.fitness / best }] : [])));
  }
  remembered = { key, cells };
  return cells;
}

export const fixedShare: Lesson = {
  title: "A fixed gonad share",
  text:
    "Suppose that a fish can choose only two things: its last juvenile age T, and one gonad share g′ for the " +
    "rest of its life. The map shows R0 for every such choice, against the best life of all. The cross is " +
    "the best of them. The blank corner would need more energy than a season gives.",
  question: "How much does the best fixed share lose? Find a very different T that still keeps 95%.",
  async view(theory, state) {
    const conditions = state.conditions();
    const years = (await theory.optimum(conditions, true, 0)).T + 15;
    const [vgo, fgo] = await Promise.all([false, true].map((fixed) => theory.optimum(conditions, fixed, years)));
    const width = (2.4 * fgo.gPrime) / COLUMNS;
    const age: Slider = { key: "T", label: "Last juvenile age, T", min: 0, max: Math.round(1.4 * fgo.T) + 4, step: 1, initial: 2 };
    const gonads: Slider = {
      key: "g", label: "Gonad share, g′", min: width, max: COLUMNS * width, step: width / 4, initial: 12 * width,
    };
    const pick = { T: state.read(age), gPrime: state.read(gonads) };
    const yours = await theory.fixedShare(conditions, pick.T, pick.gPrime, years);
    const cells = await landscape(theory, conditions, age.max, width, vgo.fitness);
    const at = { x: "gPrime", y: "T" };
    return {
      sliders: [age, gonads],
      numbers: [
        yours
          ? percent("share", "Your R0, against the best", yours.fitness / vgo.fitness)
          : { key: "share", label: "Your R0, against the best", value: 0, text: "impossible" },
        percent("fgo-to-vgo", "The best fixed share keeps", fgo.fitness / vgo.fitness),
        reading("g-prime", "Its g′", fgo.gPrime),
        reading("T", "Its T", fgo.T),
      ],
      charts: [
        {
          title: "R0 for each choice",
          key: [["<80%", "#c6dbef"], ["80–95%", "#9ecae1"], ["95–98%", "#4292c6"], [">98%", "#08519c"]],
          options: {
            x: { label: "Gonad share, g′", domain: [0, gonads.max + width] },
            y: { label: "Last juvenile age, T", domain: [-0.5, age.max + 0.5], tickFormat: (T: number) => (T % 1 ? "" : `${T}`) },
            color: { type: "threshold", domain: [0.8, 0.95, 0.98], range: ["#c6dbef", "#9ecae1", "#4292c6", "#08519c"] },
            marks: [
              Plot.rect(cells, {
                x1: (cell: Cell) => cell.gPrime - width / 2,
                x2: (cell: Cell) => cell.gPrime + width / 2,
                y1: (cell: Cell) => cell.T - 0.5,
                y2: (cell: Cell) => cell.T + 0.5,
                fill: "share",
                shapeRendering: "crispEdges",
              }),
              Plot.dot([fgo], { ...at, symbol: "times", stroke: "white", strokeWidth: 2.5, r: 5 }),
              Plot.dot([pick], { ...at, fill: RED, stroke: "white", r: 7 }),
            ],
          },
          drag(x, y) {
            state.write("g", Number(rounded(clamp(x, gonads.min, gonads.max))));
            state.write("T", clamp(Math.round(y), 0, age.max));
          },
        },
        growthChart([["best of all", GREY, vgo], ["best fixed", BLUE, fgo], ["yours", RED, yours ?? { ...fgo, years: [] }]]),
      ],
      rows: cells,
    };
  },
};
