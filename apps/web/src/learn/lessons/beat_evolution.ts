import * as Plot from "@observablehq/plot";
import { BLUE, GREY } from "../../charts/chart";
import { growthChart, seasonChart } from "../charts";
import { type Lesson, percent, reading } from "../lesson";
import { clamp, type Slider } from "../state";

export const beatEvolution: Lesson = {
  title: "Beat evolution",
  text:
    "Now you choose. Drag across the bars to set how much of each season goes to growth, or pick a year " +
    "with the sliders. After your last year the fish does the best that it still can. R0 is the number of " +
    "daughters that it can expect in a lifetime.",
  question: "Can you pass 99%? Then spoil one early year, and one late year. Which costs more, and why?",
  async view(theory, state) {
    const conditions = state.conditions();
    const years = (await theory.optimum(conditions, false, 0)).T + 8;
    const best = await theory.optimum(conditions, false, years + 7);
    const ages = Array.from({ length: years }, (_, i) => i + 1);
    const share = (age: number): Slider => ({
      key: `p${age}`, label: "Its share for growth", min: 0, max: 1, step: 0.01, initial: 0.5,
    });
    const year: Slider = { key: "year", label: "Year of life", min: 1, max: years, step: 1, initial: 1 };
    const yours = await theory.chosen(conditions, ages.map((age) => state.read(share(age))), years + 7);
    const picked = state.read(year);
    const outline = Plot.rect([picked], { x1: picked - 1, x2: picked, y1: 0, y2: 1, stroke: "black", strokeWidth: 2 });
    return {
      sliders: [year, share(picked)],
      actions: {
        "Show the best": () => ages.forEach((age) => state.write(`p${age}`, best.years[age].p)),
        "Start again": () => ages.forEach((age) => state.write(`p${age}`, null)),
      },
      numbers: [
        percent("share", "Your R0, against the best", yours.fitness / best.fitness),
        reading("fitness", "Your fitness", yours.fitness),
      ],
      charts: [
        {
          ...seasonChart(yours, years, [outline]),
          drag(x, y) {
            const age = clamp(Math.ceil(x), 1, years);
            state.write("year", age);
            state.write(`p${age}`, Math.round(100 * clamp(y, 0, 1)) / 100);
          },
        },
        growthChart([["the best", GREY, best], ["yours", BLUE, yours]]),
      ],
      rows: yours.years.slice(1),
    };
  },
};
