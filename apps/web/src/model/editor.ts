/** A model's formulas, open to edit, and a slider for each of its numbers. */
import { button, element, make, rounded, show } from "../dom";
import type { Notice } from "../engine/types";
import { control, field } from "../settings/controls";
import { labelOf } from "../settings/labels";
import type { Settings } from "../settings/settings";
import { plainWords, words } from "../settings/words";

const ALWAYS = ["production", "hazard"];
const FORMULAS = [...ALWAYS, "offspring", "stores", "spawning-hazard", "gear"];
const NAMED = new Map([["choose", "effort=0:3"], ["regulate", "N=0:100"], ["chance", "food=0.5,1.5"]]);
const NUMBERS = ["w0", "fishing", "size-limit", "steps", "persistence", "max-age"];
const RANGES = new Map([["w0", [0.1, 10]], ["fishing", [0, 0.5]], ["persistence", [0, 0.95]]]);
const NAME = /^[A-Za-z_]\w*$/;

const nameOf = (assignment: string): string => assignment.split("=")[0].trim();
const valueOf = (assignment: string): string => assignment.slice(assignment.indexOf("=") + 1);
const isNumber = (text: string): boolean => text.trim() !== "" && Number.isFinite(Number(text));

export function setParameter(settings: Settings, name: string, value?: string): void {
  const all = settings.get("let");
  const own = value === undefined ? [] : [`${name}=${value}`];
  settings.set({ let: all.some((other) => nameOf(other) === name) ? all.flatMap((other) => (nameOf(other) === name ? own : [other])) : [...all, ...own] });
}

// The text is typed over a copy of itself, which sizes the box and carries the mark of a mistake.
function formulaField(id: string, label: string, text: string, hint: string, set: (text: string) => void, example = ""): HTMLElement {
  let typing: number | undefined;
  const copy = make("div", { class: "copy", "aria-hidden": "true" }, text);
  const oninput = (): void => {
    box.value = box.value.includes("\n") ? box.value.replaceAll("\n", " ") : box.value;
    copy.textContent = box.value;
    clearTimeout(typing);
    typing = setTimeout(() => set(box.value.trim()), 350);
  };
  const onkeydown = (event: KeyboardEvent): void => void (event.key === "Enter" && event.preventDefault());
  const box = make("textarea", { rows: 1, spellcheck: "false", autocapitalize: "off", placeholder: example, oninput, onkeydown }, text);
  const made = field(id, label, box, hint);
  const both = make("div", { class: "formula" }, copy);
  box.replaceWith(both);
  both.append(box);
  made.append(make("p", { id: `${id}-mistake`, class: "mistake", role: "status" }));
  return made;
}

function sliderField(id: string, label: string, value: number, range: number[] | undefined, set: (text: string) => void): HTMLElement {
  const slider = make("input", { type: "range", id: `${id}-slider`, "aria-label": `${label}, slider` });
  const span = (at: number): void => {
    const [least, most] = range ?? (at === 0 ? [0, 1] : [0, 2 * at]);
    const [min, max] = [Math.min(least, most, at), Math.max(least, most, at)];
    Object.assign(slider, { min, max, step: 10 ** Math.floor(Math.log10((max - min) / 40)), value: at });
  };
  const box = make("input", { type: "text", inputmode: "decimal", value, autocomplete: "off" });
  slider.oninput = () => set((box.value = rounded(slider.valueAsNumber, 10)));
  box.onchange = () => {
    if (isNumber(box.value)) span(Number(box.value));
    set(box.value.trim());
  };
  span(value);
  const made = field(id, label, box);
  made.classList.add("slider");
  made.append(slider);
  return made;
}

function parameterField(settings: Settings, assignment: string, note: string, rebuild: () => void): HTMLElement {
  const [name, value] = [nameOf(assignment), valueOf(assignment)];
  const [, meaning, least, most] = /^(.*?)[;,]? ?(?:([\d.]+) to ([\d.]+))?$/.exec(note) ?? [];
  const label = meaning ? `${name}: ${meaning}` : name;
  const set = (text: string): void => setParameter(settings, name, text);
  const made = isNumber(value)
    ? sliderField(`let-${name}`, label, Number(value), least ? [Number(least), Number(most)] : undefined, set)
    : formulaField(`let-${name}`, label, value, "", set);
  const remove = (): void => {
    setParameter(settings, name);
    rebuild();
    element("new-parameter").focus();
  };
  made.classList.add("parameter");
  made.append(button("✕", remove, { class: "remove", "aria-label": `Remove ${name}` }));
  return made;
}

function adder(settings: Settings, rebuild: () => void): HTMLElement {
  const box = make("input", { type: "text", placeholder: "c = 0.5", autocomplete: "off", oninput: () => box.setCustomValidity("") });
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    const name = nameOf(box.value);
    box.setCustomValidity(NAME.test(name) ? "" : "Write a name of letters and digits, as in c = 0.5");
    if (!box.reportValidity()) return;
    setParameter(settings, name, box.value.includes("=") ? valueOf(box.value).trim() : "1");
    rebuild();
  };
  return make("form", { class: "adder", onsubmit }, field("new-parameter", "Add a parameter", box), make("button", {}, "Add"));
}

export function showEditor(settings: Settings, notes: Record<string, string>): void {
  const rebuild = (): void => showEditor(settings, notes);
  const fieldOf = (flag: string): HTMLElement => {
    const id = `model-${flag}`;
    const text = settings.get(flag).join("; ");
    const set = (typed: string): void => settings.set({ [flag]: (NAMED.has(flag) ? typed.split(";") : [typed]).map((part) => part.trim()).filter(Boolean) });
    if (FORMULAS.includes(flag) || NAMED.has(flag)) return formulaField(id, labelOf(flag), text, plainWords(settings.known[flag].help).replace(": ", ", such as "), set, NAMED.get(flag));
    if (isNumber(text) && flag !== "steps" && flag !== "max-age") return sliderField(id, labelOf(flag), Number(text), RANGES.get(flag), set);
    return control(settings, flag);
  };
  const offered = [...FORMULAS, ...NAMED.keys(), ...NUMBERS];
  const given = Object.keys(settings.given()).filter((flag) => flag !== "let" && flag !== "skip-reference-rates");
  const isWritten = (flag: string): boolean => FORMULAS.includes(flag) || NAMED.has(flag);
  const used = [...new Set([...offered.filter((flag) => ALWAYS.includes(flag) || given.includes(flag)), ...given])];
  const isAside = (flag: string): boolean => flag === "model";
  show(
    element("editor"),
    ...used.filter(isWritten).map(fieldOf),
    ...settings.get("let").map((own) => parameterField(settings, own, Object.hasOwn(notes, nameOf(own)) ? notes[nameOf(own)] : "", rebuild)),
    ...used.filter((flag) => !isWritten(flag) && !isAside(flag)).map(fieldOf),
    adder(settings, rebuild),
  );
  show(element("more-biology"), ...[...offered.filter((flag) => !used.includes(flag)), "model"].map(fieldOf));
}

/** Marks the mistake in its formula, if that is what the error is. With no error, it clears the marks. */
export function markMistake(settings: Settings, error: Notice | undefined, added: () => void): boolean {
  for (const old of element("model").querySelectorAll(".mistake")) old.textContent = "";
  for (const old of element("model").querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
  for (const old of element("model").querySelectorAll(".copy mark")) old.replaceWith(old.textContent);
  const found = /^--([\w-]+)(?: (\w+))?, at character (\d+): .*?>>(.*?)<<.*?\. ([A-Z].*)$/s.exec(error?.message ?? "");
  const box = found && document.getElementById(found[1] === "let" ? `let-${found[2]}` : `model-${found[1]}`);
  if (!found || !(box instanceof HTMLTextAreaElement)) return false;
  const [, , , place, marked, advice] = found;
  const letters = [...box.value];
  const from = box.value.search(/\S|$/) + Number(place) - 1;
  const to = from + [...marked].length;
  box.previousElementSibling?.replaceChildren(letters.slice(0, from).join(""), make("mark", {}, letters.slice(from, to).join("") || " "), letters.slice(to).join(""));
  box.setAttribute("aria-invalid", "true");
  box.closest("details")?.setAttribute("open", "");
  const [before, name] = advice.split(/ ?(?:add )?--let (\w+)=VALUE\.?/);
  const add = (): void => {
    setParameter(settings, name, "1");
    added();
    element(`let-${name}`).focus();
  };
  show(element(`${box.id}-mistake`), ...words(before, settings), name !== undefined && " ", name !== undefined && button(`add ${name} as a parameter`, add, { class: "choice" }));
  return true;
}
