/** Your model: the gallery's models, open to edit. The address holds the whole model. */
import { type App, keepInHistory, type View, writeLink } from "../app";
import { element, make, type Option, select, show } from "../dom";
import type { Answer, Flags, Series } from "../engine/types";
import { showAnswer, showQuestion } from "../result/answer";
import { field } from "../settings/controls";
import { Settings } from "../settings/settings";
import { markMistake, showEditor } from "./editor";
import { type Example, EXAMPLES } from "./gallery";

export class ModelView implements View {
  private flags: Flags = {};
  private example?: Example;
  /** The first life drawn of this model, which stays for comparison. */
  private first?: { flags: string; series: Series };
  private readonly settings: Settings;
  /** The same, for choices made in the answer's messages, which the editor must then show. */
  private readonly fromMessages: Settings;
  private readonly place = element("model-answer");

  constructor(private readonly app: App) {
    // No file can enter a model, so no link can hold one.
    const known = Object.entries(app.flags.solve).filter(([, { placeholder }]) => placeholder !== "FILE");
    this.settings = new Settings("model", Object.fromEntries(known), () => this.flags, () => this.update());
    this.fromMessages = new Settings("model", this.settings.known, () => this.flags, () => {
      this.edit();
      this.update();
    });
    element("copy-link").onclick = () => {
      const address = `${location.href.split("#")[0]}#${this.link()}`;
      const told = (text: string) => (): string => (element("copied").textContent = text);
      navigator.clipboard.writeText(address).then(told("Copied."), told("Copy the address of this page."));
    };
  }

  open(link?: URLSearchParams): void {
    const given = Object.keys(this.settings.known).filter((flag) => link?.has(flag));
    const named = EXAMPLES.find(({ name }) => name === link?.get("example"));
    if (link && given.length > 0) this.begin(Object.fromEntries(given.map((flag) => [flag, link.getAll(flag)])), named);
    else if (named || Object.keys(this.flags).length === 0) this.take(named ?? EXAMPLES[0]);
    else this.update();
  }

  private take(example: Example): void {
    this.begin(structuredClone(example.flags), example);
  }

  private begin(flags: Flags, example?: Example): void {
    [this.flags, this.example, this.first] = [flags, example, undefined];
    const options = EXAMPLES.map(({ name, question }): Option => [name, question]);
    const choose = (name: string): void => {
      keepInHistory();
      this.take(EXAMPLES.find((own) => own.name === name) ?? EXAMPLES[0]);
    };
    show(element("gallery"), field("example-model", "Start from a question", select({}, example ? options : [["", "A model of your own"], ...options], example?.name ?? "", choose)));
    this.edit();
    this.update();
  }

  private edit(): void {
    showEditor(this.settings, this.example?.notes ?? {});
  }

  private link(): URLSearchParams {
    const pairs = Object.entries(this.settings.given()).flatMap(([flag, values]) => values.map((value) => [flag, value]));
    return new URLSearchParams([["view", "model"], ...(this.example ? [["example", this.example.name]] : []), ...pairs]);
  }

  private update(): void {
    const { settings, place, flags: model } = this;
    writeLink(this.link());
    element("copied").textContent = "";
    const flags = settings.given();
    this.app.work.start(place, async (isLatest) => {
      const answer = await this.app.engine.run("solve", flags.fishing ? { ...flags, "skip-reference-rates": ["true"] } : flags);
      // While a slider moves, each answer on the way is shown.
      if (answer.error && !isLatest()) return;
      if (markMistake(settings, answer.error, () => this.edit())) show(place, make("h2", {}, "There is no answer yet"), make("p", {}, "Mend the formula that is marked."));
      else if (answer.error) showQuestion(place, answer.error, this.fromMessages);
      else if (model === this.flags) this.present(answer, JSON.stringify(flags));
    });
  }

  private present(answer: Answer, flags: string): void {
    const [growth] = answer.figures;
    const life = growth?.series.find(({ mark }) => mark.startsWith("line"));
    if (life) this.first ??= { flags, series: { ...life, mark: "dashes", colour: -1, label: "before your changes" } };
    if (this.first && this.first.flags !== flags) growth?.series.push(this.first.series);
    // The report opens with the model, which the editor already shows.
    const results = answer.blocks.slice(answer.blocks.findIndex((block) => "rows" in block));
    const hasFgo = results.some((block) => "rows" in block && block.rows[0].includes("FGO"));
    const about = `Change the model to see. VGO is the best life of all${hasFgo ? ", and FGO the best with a fixed share for the gonads" : ""}.`;
    const blocks = [{ heading: this.example?.question ?? "The best life", level: 1 }, { paragraph: about, alert: false }, ...results];
    showAnswer(this.place, { ...answer, blocks }, { settings: this.fromMessages, fileName: this.example?.name ?? "model" });
  }
}
