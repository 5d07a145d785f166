import * as Plot from "@observablehq/plot";
import { BLUE, type Chart, GREEN, GREY, ORANGE, RED } from "../../charts/chart";
import { growthChart, seasonChart } from "../charts";
import { type Lesson, percent, reading } from "../lesson";
import type { Slider } from "../state";
import type { Stock } from "../theory";

const TIME: Slider = { key: "years", label: "Years of fishing", min: 0, max: 10000, step: 1, initial: 100 };

function courseChart(course: Stock[], now: Stock): Chart {
  const measures: [label: string, colour: string, of: (stock: Stock) => number][] = [
    ["maturation", ORANGE, (stock) => stock.lengthMaturity],
    ["final length", GREEN, (stock) => stock.lengthInf],
    ["yield", RED, (stock) => stock.yieldPerRecruit],
  ];
  const shown = measures.filter(([, , of]) => of(course[0]) > 0);
  return {
    title: "How fast the stock follows",
    key: shown.map(([label, colour]) => [label, colour]),
    options: {
      marginRight: 26,
      x: { label: "Years of fishing", ticks: 4 },
      y: { label: "% of year 0", zero: true, grid: true },
      marks: [
        Plot.ruleX([now.year], { stroke: GREY, strokeDasharray: "6 4" }),
        ...shown.flatMap(([, colour, of]) => {
          const place = { x: "year", y: (stock: Stock) => (100 * of(stock)) / of(course[0]) };
          return [Plot.line(course, { ...place, stroke: colour, strokeWidth: 2.5, tip: true }), Plot.dot([now], { ...place, fill: colour, r: 5 })];
        }),
      ],
    },
  };
}

export const fishing: Lesson = {
  title: "Fishing",
  text:
    "A fishery takes fish that start the year above a size limit. Growing past the limit now has a price. " +
    "Under light fishing the best life pays it and matures a little earlier. Under heavy fishing it can be " +
    "better to stop exactly at the limit, for good. An assessment assumes that the life stays unchanged; " +
    "compare its yield with that of the adapted life. A real stock follows slowly: the slider for time moves one " +
    "whose sizes at maturation and at the end scatter by 10%, with a heritability of 0.2. Yield is in length cubed " +
    "for each recruit: recruitment and density dependence are left out.",
  question:
    "Raise the fishing rate slowly from 0. Is the change in the best life gradual? How much of it has happened after 100 years? Which limit yields most then?",
  async view(theory, state) {
    const conditions = state.conditions();
    const years = (await theory.optimum(conditions, false, 0)).T + 15;
    const reach = 1.1 * (await theory.optimum(conditions, false, years)).years[years].length;
    const rate: Slider = { key: "fishing", label: "Fishing rate, per year", min: 0, max: 0.5, step: 0.005, initial: 0.1 };
    const limit: Slider = { key: "limit", label: "Size limit (length)", min: 0, max: reach, step: reach / 100, initial: 0.4 * reach };
    const { adapted, unchanged } = await theory.fished(conditions, state.read(rate), state.read(limit), years);
    const best = adapted.life;
    const times = Array.from({ length: 101 }, (_, step) => (step * TIME.max) / 100);
    const course = (await theory.evolving(conditions, state.read(rate), state.read(limit), [...times, state.read(TIME)])) ?? [];
    const now = course.pop();
    const taken = [
      Plot.rect([0], { x1: 0, x2: years, y1: state.read(limit), y2: reach, fill: RED, fillOpacity: 0.1 }),
      Plot.ruleY([state.read(limit)], { stroke: RED, strokeDasharray: "6 4" }),
    ];
    const growth = growthChart([["unfished", GREY, unchanged.life], ["fished", BLUE, best]], taken);
    return {
      sliders: [rate, limit, TIME],
      numbers: [
        reading("first-spawning", "First spawns at age", best.firstSpawning),
        reading("v-inf", "Final size, v∞", best.vInf),
        reading("fitness", "Fitness", best.fitness),
        percent("lost", "The unfished life now loses", Math.max(0, 1 - unchanged.life.fitness / best.fitness)),
        reading("yield-unchanged", "Yield, unchanged", unchanged.yieldPerRecruit),
        reading("yield-adapted", "Yield, adapted", adapted.yieldPerRecruit),
        ...(now ? [reading("yield-evolved", `Yield after ${now.year} years`, now.yieldPerRecruit)] : []),
        percent("spr-unchanged", "Spawning potential, unchanged", unchanged.spr),
        percent("spr-adapted", "Spawning potential, adapted", adapted.spr),
      ],
      charts: [{ ...growth, key: [...(growth.key ?? []), ["size limit", RED]] }, seasonChart(best, years), ...(now ? [courseChart(course, now)] : [])],
      rows: best.years.slice(1),
    };
  },
};
