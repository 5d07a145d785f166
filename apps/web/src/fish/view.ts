/** Your fish: from a file or published parameters to the answer of each question. */
import { type App, type View, writeLink } from "../app";
import { button, element, make, type Option, rounded, save, show } from "../dom";
import type { Answer, Check, Figure, Flags } from "../engine/types";
import { showAnswer, showQuestion } from "../result/answer";
import { QUESTION_TITLES } from "../settings/labels";
import type { Settings } from "../settings/settings";
import { flagsIn, plainWords } from "../settings/words";
import { showChoices, specialControl } from "./choices";
import { type Question, questionOf, QUESTIONS } from "./questions";
import { listenForFish, refuse, STORED_FIT, type Upload } from "./sources";
import { Stock } from "./stock";
import { showTable } from "./table";

export class FishView implements View {
  private stock?: Stock;
  private arrived?: Upload;
  private question = QUESTIONS[0];
  private curves: Option[] = [];
  private readonly place = element("answer");

  constructor(private readonly app: App, bringForward: () => void) {
    listenForFish((upload) => {
      this.arrived = upload;
      bringForward();
    });
    element("published").onclick = () => {
      this.arrived = undefined;
      this.begin(new Stock(app, undefined, () => this.update()), QUESTIONS[0]);
      element("mortality-linf").focus();
    };
    element("change").onclick = () => {
      element("start").hidden = !element("start").hidden;
      element("change").setAttribute("aria-expanded", String(!element("start").hidden));
    };
  }

  open(): void {
    writeLink(new URLSearchParams({ view: "fish" }));
    this.update();
  }

  // A file that holds no table, and raises no question, leaves the one before it in place.
  private async admit(upload: Upload): Promise<void> {
    let check: Answer<Check>;
    try {
      this.app.engine.putFile(upload.name, upload.bytes);
      check = await this.app.engine.run<Check>("check", { file: [upload.name] });
    } finally {
      this.stock?.putFiles();
    }
    if (this.arrived !== upload) return;
    this.arrived = undefined;
    if (check.error && !check.values && flagsIn(check.error.message).length === 0) {
      refuse(plainWords(check.error.message), this.stock ? ` The page still shows ${element("source").textContent}.` : "");
      return this.update();
    }
    const isOfStocks = check.error?.code === "table_of_stocks";
    const stock = new Stock(this.app, isOfStocks ? undefined : upload, () => this.update());
    if (isOfStocks) {
      stock.attached.set("stocks", upload);
      stock.of("mortality").put({ stocks: [upload.name] });
    }
    this.begin(stock, questionOf(check.values?.purpose === "maturity" && !isOfStocks ? "maturity" : "mortality"));
  }

  private begin(stock: Stock, question: Question): void {
    [this.stock, this.question] = [stock, question];
    for (const settings of stock.settings.values()) settings.special = (flag, id) => specialControl(stock, settings, this.curves, flag, id);
    stock.putFiles();
    refuse();
    for (const id of ["answer", "table", "main-choices", "row-choices", "sampling-choices", "more-choices"]) show(element(id));
    const hadFocus = element("start").contains(document.activeElement);
    element("start").hidden = true;
    element("asked").hidden = false;
    element("change").setAttribute("aria-expanded", "false");
    this.update();
    if (hadFocus) element(`ask-${question.command}`).focus();
  }

  private update(): void {
    const { stock, question, arrived } = this;
    if (arrived) return this.app.work.start(stock ? this.place : element("refusal"), () => this.admit(arrived));
    if (!stock) return;
    element("source").textContent = [stock.file?.name ?? stock.of("mortality").get("stocks")[0] ?? "Published parameters", ...stock.readerOf(question).get("where")].join(", ");
    const tabs = QUESTIONS.filter((own) => stock.file || own.command === "mortality" || !own.purpose).map((own) => {
      const choose = (): void => {
        this.question = own;
        this.update();
      };
      return button(QUESTION_TITLES.get(own.command) ?? "", choose, { id: `ask-${own.command}`, "aria-current": String(own === question) });
    });
    if (element("questions").querySelector("[aria-current=true]")?.id !== `ask-${question.command}` || element("questions").children.length !== tabs.length)
      show(element("questions"), ...tabs);
    showChoices(stock, question);
    this.app.work.start(this.place, (isLatest) => this.answer(stock, question, isLatest));
  }

  private async answer(stock: Stock, question: Question, isLatest: () => boolean): Promise<void> {
    const { command } = question;
    if (!stock.file && Object.keys(stock.of("mortality").given()).length === 0)
      return show(this.place, make("h2", {}, "Type what is known"), make("p", {}, "Give whichever of the stock's parameters you have. The more, the better the answer."));
    if (command === "fit" && this.curves.length === 0) {
      const { values } = await this.app.engine.run<{ models: { model: string; title: string }[] }>("models", {});
      this.curves = values?.models.map(({ model, title }) => [model, `${title} (${model})`]) ?? [];
    }
    if (stock.file) {
      const reading = await stock.read(question);
      if (!isLatest()) return;
      showTable(element("table"), reading, stock.readerOf(question), () => this.saveAgain("check", stock.checkFlags(question), "tidy.csv"));
      showChoices(stock, question);
    }
    const obstacle = question.purpose ? undefined : await stock.prepare(command);
    if (!isLatest()) return;
    if (!question.purpose) showChoices(stock, question);
    const answer = obstacle?.answer ?? (await stock.answer(command));
    if (isLatest()) this.present(answer, obstacle?.settings ?? stock.of(command));
  }

  private present(answer: Answer, settings: Settings): void {
    const isOfGroups = settings.get("by").length + settings.get("stocks").length > 0;
    if (answer.error) return showQuestion(this.place, { ...answer.error, message: answer.error.message.replace(`${STORED_FIT}: `, "") }, settings);
    const command = settings.name;
    showAnswer(this.place, answer, {
      settings,
      fileName: command === "mortality" ? STORED_FIT.replace(".json", "") : command,
      lead: (figures) => (settings.get("from").length > 0 ? figures.at(-1) : figures.find(({ is_overview }) => is_overview)),
      leadRows: !isOfGroups && ["mortality", "compare"].includes(command) ? 6 : undefined,
      foldsWarnings: command === "compare",
      onward: command === "sweep" ? (figure) => this.waysToFollow(figure) : undefined,
      saveJson: () => this.saveAgain(command, settings.given(), `${command}.json`),
    });
  }

  // The map marks its best rules, each with its rate and its limit.
  private waysToFollow({ series }: Figure): HTMLElement[] {
    return series.filter(({ mark, label, x }) => mark === "circles" && label && x.length === 1).map(({ label, x, y }, i) => {
      const follow = (): void => {
        this.question = questionOf("evolve");
        this.stock?.of("evolve").set({ fishing: [rounded(Number(x[0]))], "size-limit": [rounded(Number(y[0]), 4)] });
        element("ask-evolve").focus();
      };
      return button(`Follow over time: ${label}`, follow, { id: `follow-${i}`, class: "choice" });
    });
  }

  private saveAgain(command: string, flags: Flags, name: string): void {
    this.app.work.start(element("refusal"), async () => {
      const answer = await this.app.engine.run(command, { ...flags, format: [name.split(".")[1]] });
      if (answer.error) refuse(plainWords(answer.error.message));
      else save(name, answer.written);
      this.update();
    });
  }
}
