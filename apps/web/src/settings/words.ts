/** The program's messages name flags and commands. Here those become choices, and their names go. */
import { button, type Child } from "../dom";
import { ask } from "./controls";
import { labelOf, QUESTION_TITLES } from "./labels";
import type { Settings } from "./settings";

// A quotation is the user's own text, and stays as it is.
const PARTS = /"[^"]*"|`(?:biphase )?(?<command>[a-z]+)[^`]*`|(?<![\w-])--(?<flag>[a-zA-Z]\w*(?:-\w+)*)(?<rest> (?:"[^"]*"|[^\s"]*[^\s".,;:)]))?/g;
const PLACEHOLDER = /^[A-Z]+([,=-][A-Z]+)*$/;

export const flagsIn = (text: string): string[] => [...new Set([...text.matchAll(PARTS)].flatMap((part) => part.groups?.flag ?? []))];

// The word after a flag is its value, unless it is only the next word of the sentence.
function isValue(word: string, choices: string[]): boolean {
  return /^["\d]|=/.test(word) || word === "none" || choices.includes(word);
}

function translate<Piece>(whole: string, settings: Settings | undefined, offer: (flag: string, value?: string) => Piece): (Piece | string)[] {
  const pieces: (Piece | string)[] = [];
  const text = whole.replace(/, as in --[\w-]+ [A-Z]+(,[A-Z]+)*(?=\.)/g, "");
  let end = 0;
  for (const part of text.matchAll(PARTS)) {
    const { command, flag, rest = "" } = part.groups ?? {};
    const title = command && settings?.name === "model" ? `the program's ${command}` : QUESTION_TITLES.has(command) && `“${QUESTION_TITLES.get(command)}”`;
    if (!flag && !title) continue;
    pieces.push(text.slice(end, part.index));
    end = part.index + part[0].length;
    const word = rest.slice(1);
    const choices = [...(settings?.known[flag]?.choices ?? []), ...(flag === "by" ? ["sex"] : [])];
    if (title) pieces.push(title);
    else if (PLACEHOLDER.test(word)) pieces.push(offer(flag));
    else if (isValue(word, choices)) pieces.push(offer(flag, word.replace(/^"(.*)"$/, "$1")));
    else pieces.push(offer(flag), ...translate(rest, settings, offer));
  }
  return [...pieces, text.slice(end)];
}

const named = (flag: string, value?: string): string => labelOf(flag) + (value === undefined ? "" : `: ${value}`);

export const plainWords = (text: string): string => translate(text, undefined, (flag, value) => `“${named(flag, value)}”`).join("");

/** A flag with a value is a button that sets it, and one without opens its control. */
export function words(text: string, settings: Settings): Child[] {
  return translate(text, settings, (flag, value): Child => {
    if (flag === "details") return labelOf(flag);
    if (!Object.hasOwn(settings.known, flag)) return `“${named(flag, value)}”`;
    const { kind } = settings.known[flag];
    const isGiven = value !== undefined && settings.get(flag).includes(value);
    const act = (): void => {
      if (kind === "toggle") settings.set({ [flag]: settings.get(flag).length > 0 ? [] : ["true"] });
      else if (value === undefined || isGiven) ask(settings, flag);
      else settings.set({ [flag]: [...(kind === "repeated" || flag === "by" ? settings.get(flag) : []), value] });
    };
    return button(named(flag, value), act, { class: "choice" });
  });
}
