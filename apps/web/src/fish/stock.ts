/** One source of fish, the user's choices about it, and the commands that those make. */
import type { App } from "../app";
import { rounded } from "../dom";
import type { Answer, Flags } from "../engine/types";
import { jsonOf } from "../result/answer";
import { Settings } from "../settings/settings";
import { isOfOneCommand, OF_ONE_SCENARIO, type Question, QUESTIONS } from "./questions";
import { read, type Reading } from "./reading";
import { STORED_FIT, type Upload } from "./sources";

export const RULES_TRIED = 12;

interface Fit {
  groups: { group: Record<string, string>; error: unknown }[];
}
interface Life {
  conditions: { mortality: number };
  strategies: { length_maturity: number; length_inf: number }[];
}

export class Stock {
  readonly settings = new Map<string, Settings>();
  /** Further tables, such as a length sample. */
  readonly attached = new Map<string, Upload>();
  reading?: Reading;
  /** Of the fit that a scenario starts from. */
  groups: string[] = [];
  private readonly suggested = new Map<string, Flags>();
  private readonly remembered = new Map<string, { flags: string; value: unknown }>();

  /** With no file, it is known by its published parameters. */
  constructor(private readonly app: App, readonly file: Upload | undefined, changed: () => void) {
    const shared: Flags = file ? { file: [file.name] } : {};
    const scenarios: Flags = { from: [STORED_FIT], years: ["100"] };
    for (const { command, purpose } of QUESTIONS) {
      const own: Flags = command === "fit" ? { model: ["vb"] } : {};
      const storeOf = (flag: string): Flags => (purpose ? (isOfOneCommand(flag, command) ? own : shared) : OF_ONE_SCENARIO.includes(flag) ? own : scenarios);
      this.settings.set(command, new Settings(command, app.flags[command], storeOf, changed));
    }
  }

  of(command: string): Settings {
    return this.settings.get(command) as Settings;
  }

  /** The settings that say how the file is read for this question. */
  readerOf({ command, purpose }: Question): Settings {
    return this.of(purpose ? command : "mortality");
  }

  putFiles(): void {
    this.app.engine.clearFiles();
    for (const own of [this.file, ...this.attached.values()]) if (own) this.app.engine.putFile(own.name, own.bytes);
    this.remembered.clear();
  }

  checkFlags(question: Question): Flags {
    return { ...this.readerOf(question).given(), purpose: [question.purpose ?? "mortality"] };
  }

  async read(question: Question): Promise<Reading> {
    const flags = this.checkFlags(question);
    return (this.reading = await this.remember("check", flags, () => read(this.app.engine, flags)));
  }

  answer<Values>(command: string): Promise<Answer<Values>> {
    const flags = this.of(command).given();
    const stamp = flags.from ? { ...flags, fit: this.of("mortality").given() } : flags;
    return this.remember(command, stamp, () => this.app.engine.run<Values>(command, flags));
  }

  /** Stores the fit for a scenario, and suggests a fishery that suits it. Gives the answer that stood in the way, if any. */
  async prepare(command: string): Promise<{ answer: Answer; settings: Settings } | undefined> {
    const fit = await this.answer<Fit>("mortality");
    if (fit.error || !fit.values) return { answer: fit, settings: this.of("mortality") };
    this.app.engine.putFile(STORED_FIT, new TextEncoder().encode(jsonOf(fit)));
    const labels = fit.values.groups.filter(({ error }) => !error).map(({ group }) => Object.entries(group).map((label) => label.join("=")).join());
    this.groups = labels.filter(Boolean);
    const settings = this.of(command);
    if (!this.groups.includes(settings.get("group")[0])) settings.put({ group: this.groups.slice(0, 1) });
    const { from, group, mortality } = settings.given();
    const life = await this.app.engine.run<Life>("solve", { from, group, mortality });
    if (life.error || !life.values) return { answer: life, settings };
    const [{ length_maturity: mature, length_inf: final }] = life.values.strategies;
    const M = life.values.conditions.mortality;
    const range = (least: number, most: number): string[] => [`${rounded(least, 2)}:${rounded(most, 2)}:${RULES_TRIED}`];
    this.suggest(command, command === "sweep"
      ? { fishing: range(M / 4, 3 * M), "size-limit": range(mature / 2, 0.95 * final), "skip-reference-rates": ["true"] }
      : { fishing: [rounded(M, 2)], "size-limit": [rounded(0.9 * mature, 2)] });
    return undefined;
  }

  // A suggestion follows the fit, until the user makes a choice of their own.
  private suggest(command: string, flags: Flags): void {
    const settings = this.of(command);
    const before = this.suggested.get(command) ?? {};
    const isUntouched = ([flag]: [string, string[]]): boolean => settings.get(flag).join() === (before[flag] ?? []).join();
    settings.put(Object.fromEntries(Object.entries(flags).filter(isUntouched)));
    this.suggested.set(command, flags);
  }

  private async remember<Value>(name: string, given: object, work: () => Promise<Value>): Promise<Value> {
    const flags = JSON.stringify(given);
    if (this.remembered.get(name)?.flags !== flags) this.remembered.set(name, { flags, value: await work() });
    return this.remembered.get(name)?.value as Value;
  }
}
