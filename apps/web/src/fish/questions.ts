/** What can be asked of the fish, and the choices that each question offers. */

export interface Question {
  command: string;
  /** How `check` reads the file for it. A question with none starts from the fit of mortality. */
  purpose?: string;
  main: string[];
  more: string[];
}

export const QUESTIONS: Question[] = [
  { command: "mortality", purpose: "mortality", main: ["stock-oldest-age", "unfished"], more: ["oldest-age", "current-mortality", "recruitment-age", "age-sample", "beta", "level"] },
  { command: "fit", purpose: "growth", main: ["model"], more: ["error", "response", "fix", "at-ages", "bootstrap", "method", "level"] },
  { command: "compare", purpose: "growth", main: [], more: ["family", "error", "length-weight", "level"] },
  { command: "maturity", purpose: "maturity", main: [], more: ["level"] },
  { command: "ageing", purpose: "ageing", main: ["reads"], more: ["level"] },
  { command: "sweep", main: ["fishing", "size-limit", "years"], more: ["omega", "steepness", "spr-target", "heritability", "trait-cv"] },
  { command: "evolve", main: ["fishing", "size-limit", "years"], more: ["change-year", "omega", "steepness", "heritability", "trait-cv"] },
];

export const questionOf = (command: string): Question => QUESTIONS.find((own) => own.command === command) ?? QUESTIONS[0];

/** A map takes ranges of these, and a course one value. A scenario's other choices hold for both. */
export const OF_ONE_SCENARIO = ["fishing", "size-limit", "skip-reference-rates"];

export const PUBLISHED = ["linf", "k", "t0", "l50", "a50", "stock-oldest-age", "oldest-age", "unfished", "stocks"];

export const SAMPLING = [
  "sampling", "length-sample", "length-class", "selectivity-l50", "selectivity-l95", "selectivity-peak", "selectivity-sd",
  "size-limit", "min-length", "reads", "ageing-cv",
];

const OF_MODELS = ["model", "family", "fix", "free", "prior", "method", "bootstrap", "estimation", "error", "response"];

/** Other choices hold for every question. To compare readings is not to ask that every fit allow for them. */
export const isOfOneCommand = (flag: string, command: string): boolean => OF_MODELS.includes(flag) || (command === "ageing" && flag === "reads");
