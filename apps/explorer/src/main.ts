import { beatEvolution } from "./lessons/beat_evolution";
import { fishing } from "./lessons/fishing";
import { fixedShare } from "./lessons/fixed_share";
import { solvingBackwards } from "./lessons/solving_backwards";
import { stopGrowing } from "./lessons/stop_growing";
import { element, make, save, showActions, showCharts, showNumbers, showSliders } from "./page";
import { CONDITIONS, State } from "./state";
import { startTheory, type Theory } from "./theory";

const LESSONS = [stopGrowing, beatEvolution, solvingBackwards, fixedShare, fishing];
const LESSON = { key: "lesson", min: 1, max: LESSONS.length, step: 1, initial: 1 };

function toCsv(rows: object[]): string {
  return [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)].map((row) => `${row.join(",")}\n`).join("");
}

function start(theory: Theory): void {
  const state = new State();
  const tabs = LESSONS.map((lesson, i) => {
    const onclick = (): void => {
      state.write("lesson", i + 1);
      open();
    };
    return make("button", { type: "button", onclick }, `${i + 1}. ${lesson.title}`);
  });

  function redraw(): void {
    const lesson = LESSONS[state.read(LESSON) - 1];
    const view = lesson.view(theory, state);
    showSliders(element("conditions"), CONDITIONS, state, redraw);
    showSliders(element("own"), view.sliders ?? [], state, redraw);
    showActions(element("own"), view.actions ?? {}, redraw);
    showNumbers(view.numbers);
    showCharts(view.charts, redraw);
    element("save-numbers").onclick = () => save(`lesson-${state.read(LESSON)}.csv`, "text/csv", toCsv(view.rows));
  }

  function open(): void {
    const current = state.read(LESSON) - 1;
    tabs.forEach((tab, i) => tab.setAttribute("aria-current", String(i === current)));
    for (const part of ["title", "text", "question"] as const) element(part).textContent = LESSONS[current][part];
    element("own").replaceChildren();
    redraw();
  }

  element("lessons").append(...tabs);
  addEventListener("resize", redraw);
  addEventListener("hashchange", () => {
    state.reload();
    open();
  });
  open();
}

startTheory().then(start, () => {
  element("text").textContent = "This browser cannot run WebAssembly, which the page needs. Try a newer one.";
});
