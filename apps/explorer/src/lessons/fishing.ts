import * as Plot from "@observablehq/plot";
import { BLUE, GREY, growthChart, RED, seasonChart } from "../charts";
import { type Lesson, percent, reading } from "../lesson";
import type { Slider } from "../state";

export const fishing: Lesson = {
  title: "Fishing",
  text:
    "A fishery takes fish that start the year above a size limit. Growing past the limit now has a price. " +
    "Under light fishing the best life pays it and matures a little earlier. Under heavy fishing it can be " +
    "better to stop exactly at the limit, for good. An assessment assumes that the life stays unchanged; " +
    "compare its yield with that of the adapted life. The optimum shows where selection points, and not how fast " +
    "a stock will follow. Yield is in length cubed for each recruit: recruitment and density dependence are left out.",
  question:
    "Raise the fishing rate slowly from 0. Is the change in the best life gradual? Which limit changes it least, and which yields most?",
  view(theory, state) {
    const conditions = state.conditions();
    const years = theory.optimum(conditions, false, 0).T + 15;
    const reach = 1.1 * theory.optimum(conditions, false, years).years[years].length;
    const rate: Slider = { key: "fishing", label: "Fishing rate, per year", min: 0, max: 0.5, step: 0.005, initial: 0.1 };
    const limit: Slider = { key: "limit", label: "Size limit (length)", min: 0, max: reach, step: reach / 100, initial: 0.4 * reach };
    const { adapted, unchanged } = theory.fished(conditions, state.read(rate), state.read(limit), years);
    const best = adapted.life;
    const taken = [
      Plot.rect([0], { x1: 0, x2: years, y1: state.read(limit), y2: reach, fill: RED, fillOpacity: 0.1 }),
      Plot.ruleY([state.read(limit)], { stroke: RED, strokeDasharray: "6 4" }),
    ];
    const growth = growthChart([["unfished", GREY, unchanged.life], ["fished", BLUE, best]], taken);
    return {
      sliders: [rate, limit],
      numbers: [
        reading("first-spawning", "First spawns at age", best.firstSpawning),
        reading("v-inf", "Final size, v∞", best.vInf),
        reading("fitness", "Fitness", best.fitness),
        percent("lost", "The unfished life now loses", Math.max(0, 1 - unchanged.life.fitness / best.fitness)),
        reading("yield-unchanged", "Yield, unchanged", unchanged.yieldPerRecruit),
        reading("yield-adapted", "Yield, adapted", adapted.yieldPerRecruit),
        percent("spr-unchanged", "Spawning potential, unchanged", unchanged.spr),
        percent("spr-adapted", "Spawning potential, adapted", adapted.spr),
      ],
      charts: [{ ...growth, key: [...(growth.key ?? []), ["size limit", RED]] }, seasonChart(best, years)],
      rows: best.years.slice(1),
    };
  },
};
