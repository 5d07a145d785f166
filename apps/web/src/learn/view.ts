/** Learn: the lessons. Their elements are reused, so that focus and drags survive. */
import type { App, View } from "../app";
import type { Chart } from "../charts/chart";
import { Frame } from "../charts/frame";
import { button, element, make, rounded, save, show } from "../dom";
import type { Reading } from "./lesson";
import { beatEvolution } from "./lessons/beat_evolution";
import { fishing } from "./lessons/fishing";
import { fixedShare } from "./lessons/fixed_share";
import { solvingBackwards } from "./lessons/solving_backwards";
import { stopGrowing } from "./lessons/stop_growing";
import { CONDITIONS, type Slider, State } from "./state";
import { type Theory, theoryOf } from "./theory";

const LESSONS = [stopGrowing, beatEvolution, solvingBackwards, fixedShare, fishing];
const LESSON = { key: "lesson", min: 1, max: LESSONS.length, step: 1, initial: 1 };

function toCsv(rows: object[]): string {
  return [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)].map((row) => `${row.join(",")}\n`).join("");
}

const numberOf = ({ key, label, value, text }: Reading): HTMLElement =>
  make("div", {}, make("dt", {}, label), make("dd", {}, make("data", { id: key, value: String(value) }, text)));

export class LearnView implements View {
  private readonly state = new State();
  private readonly theory: Theory;
  private readonly numbers = make("dl", { "aria-live": "polite" });
  private frames: Frame[] = [];
  private readonly figures = make("div", { class: "figures" });

  constructor(private readonly app: App) {
    this.theory = theoryOf(app.engine);
    const choose = (number: number): void => {
      this.state.write("lesson", number);
      this.open();
    };
    element("lessons").append(...LESSONS.map(({ title }, i) => button(`${i + 1}. ${title}`, () => choose(i + 1))));
  }

  open(link?: URLSearchParams): void {
    if (link) this.state.take(link);
    const current = this.state.read(LESSON) - 1;
    this.state.write("lesson", current + 1);
    [...element("lessons").children].forEach((tab, i) => tab.setAttribute("aria-current", String(i === current)));
    for (const part of ["title", "text", "question"] as const) element(part).textContent = LESSONS[current][part];
    show(element("own"));
    this.update();
  }

  private update(): void {
    const number = this.state.read(LESSON);
    this.showSliders(element("conditions"), CONDITIONS);
    this.app.work.start(element("results"), async () => {
      const view = await LESSONS[number - 1].view(this.theory, this.state);
      if (number !== this.state.read(LESSON)) return;
      this.showSliders(element("own"), view.sliders ?? []);
      this.showActions(view.actions ?? {});
      show(this.numbers, ...view.numbers.map(numberOf));
      element("save-numbers").onclick = () => save(`lesson-${number}.csv`, toCsv(view.rows));
      show(element("results"), this.numbers, this.figures);
      this.showCharts(view.charts);
    });
  }

  private showSliders(parent: HTMLElement, sliders: Slider[]): void {
    sliders.forEach((slider, i) => {
      const label =
        parent.querySelectorAll("label")[i] ??
        parent.appendChild(make("label", {}, make("span"), make("b"), make("input", { type: "range" })));
      const [name, output, input] = label.children as unknown as [HTMLElement, HTMLElement, HTMLInputElement];
      const value = this.state.read(slider);
      name.textContent = slider.label;
      output.textContent = rounded(value);
      input.setAttribute("aria-label", slider.label);
      Object.assign(input, { name: slider.key, min: slider.min, max: slider.max, step: slider.step, value });
      input.oninput = () => {
        this.state.write(slider.key, Number(rounded(input.valueAsNumber, 12)));
        this.update();
      };
    });
  }

  private showActions(actions: Record<string, () => void>): void {
    Object.entries(actions).forEach(([label, act], i) => {
      const own = element("own").querySelectorAll("button")[i] ?? element("own").appendChild(make("button", { type: "button" }, label));
      own.onclick = () => {
        act();
        this.update();
      };
    });
  }

  private showCharts(charts: Chart[]): void {
    this.frames = charts.map((chart, i) => (this.frames[i]?.node.isConnected ? this.frames[i] : new Frame(chart, () => this.update())));
    show(this.figures, ...this.frames.map(({ node }) => node));
    this.frames.forEach((frame, i) => frame.show(charts[i]));
  }
}
