import { BLUE } from "../../charts/chart";
import { growthChart, seasonChart } from "../charts";
import { type Lesson, reading } from "../lesson";

export const stopGrowing: Lesson = {
  title: "Why stop growing?",
  text:
    "A bigger fish makes more eggs, so growth is an investment. But it pays only if the fish lives. " +
    "The best life grows flat out at first. Then it starts each season by growing and switches to eggs, " +
    "a little earlier every year. The dot marks the first spawning.",
  question: "Lower survival from 0.75 to 0.5. What happens to the age at first spawning, and to the final size?",
  async view(theory, state) {
    const conditions = state.conditions();
    const years = (await theory.optimum(conditions, false, 0)).T + 15;
    const life = await theory.optimum(conditions, false, years);
    return {
      numbers: [
        reading("first-spawning", "First spawns at age", life.firstSpawning),
        reading("v-inf", "Final size, v∞", life.vInf),
        reading("fitness", "Fitness", life.fitness),
      ],
      charts: [growthChart([["best life", BLUE, life]]), seasonChart(life, years)],
      rows: life.years.slice(1),
    };
  },
};
