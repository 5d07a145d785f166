import * as Plot from "@observablehq/plot";
import { BLUE, GREEN, GREY, RED } from "../../charts/chart";
import { type Lesson, reading } from "../lesson";
import type { Slider } from "../state";

export const solvingBackwards: Lesson = {
  title: "Solving backwards",
  text:
    "We know how the best life ends: at the size v∞, where growth no longer pays. One rule then gives each " +
    "year from the year after it. That end point is a saddle. Going back, a step along the e₊ direction " +
    "grows by the factor e₊, while any error along e₋ shrinks by e₋. So even a poor guess finds the best path.",
  question: "Make the first guess far too high, and step back. How many years does it take to forget the error?",
  async view(theory, state) {
    const conditions = state.conditions();
    const { vInf, vC, ePlus, eMinus, curve } = await theory.stability(conditions);
    const error: Slider = { key: "error", label: "Error in the first guess", min: 0, max: 1, step: 0.02, initial: 0.3 };
    // The guess starts near v∞ on the e₊ line, and its error lies along the e₋ line.
    const gap = 0.03 * (vInf - vC);
    const off = 0.4 * state.read(error);
    const path = await theory.stepsBack(
      conditions,
      vInf - gap + (conditions.h * off) / (1 - eMinus),
      ((ePlus - 1) * gap) / conditions.h + off,
    );
    const back: Slider = { key: "back", label: "Years back", min: 0, max: path.length - 1, step: 1, initial: 4 };
    const steps = path.slice(0, state.read(back) + 1).map((point, years) => ({ years, ...point }));
    const direction = (e: number, p: number, stroke: string): Plot.Markish =>
      Plot.line([[vInf, 0], [vInf + (conditions.h * p) / (1 - e), p]], { stroke, strokeWidth: 2, strokeDasharray: "6 4" });
    return {
      sliders: [back, error],
      actions: { "One year back": () => state.write("back", Math.min(state.read(back) + 1, back.max)) },
      numbers: [reading("v-inf", "Final size, v∞", vInf), reading("e-plus", "e₊", ePlus), reading("e-minus", "e₋", eMinus)],
      charts: [
        {
          title: "The phase plane",
          key: [["best path", GREY], ["steps", BLUE], ["e₊", GREEN], ["e₋", RED]],
          options: {
            x: { label: "Size at the end of the year, v", inset: 10 },
            y: { label: "Share of the season spent growing, p", domain: [0, 1], grid: true },
            marks: [
              Plot.line(curve, { x: "v", y: "p", stroke: GREY, strokeWidth: 7, strokeOpacity: 0.4 }),
              direction(ePlus, 0.8, GREEN),
              direction(eMinus, 0.45, RED),
              Plot.line(steps, { x: "v", y: "p", stroke: BLUE, tip: true, marker: "circle", strokeWidth: 1.5 }),
              Plot.dot([[vInf, 0]], { r: 6, fill: "black" }),
              Plot.text([[vInf, 0]], { text: () => "v∞", dx: 20, dy: -8 }),
            ],
          },
        },
        {
          title: "The same steps in time",
          options: {
            x: { label: "Years back", domain: [back.max, 0] },
            y: { label: "Share of the season spent growing, p", domain: [0, 1], grid: true },
            marks: [Plot.line(steps, { x: "years", y: "p", stroke: BLUE, tip: true, marker: "circle" })],
          },
        },
      ],
      rows: steps,
    };
  },
};
