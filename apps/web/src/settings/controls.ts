/** A control for any flag. */
import { button, type Child, element, make, type Option, select, show } from "../dom";
import { labelOf } from "./labels";
import type { Settings } from "./settings";
import { plainWords } from "./words";

export function field(id: string, label: string, input: HTMLElement, hint = ""): HTMLElement {
  input.id = id;
  if (hint) input.setAttribute("aria-describedby", `${id}-hint`);
  return make("div", { class: "field" }, make("label", { for: id }, label), input, hint !== "" && make("small", { id: `${id}-hint` }, hint));
}

export const group = (label: string, ...children: Child[]): HTMLElement =>
  make("fieldset", { class: "field" }, make("legend", {}, label), ...children);

export function tick(id: string, label: string, checked: boolean, set: (checked: boolean) => void): HTMLElement {
  const box = make("input", { id, type: "checkbox", checked, onchange: () => set(box.checked) });
  return make("label", { class: "tick" }, box, label);
}

export function ticks(id: string, options: Option[], chosen: string[], set: (values: string[]) => void): HTMLElement {
  const boxes = options.map(([value, label], i) =>
    tick(`${id}-${i}`, label, chosen.includes(value), (on) => set(on ? [...chosen, value] : chosen.filter((own) => own !== value))),
  );
  return make("div", { class: "ticks" }, ...boxes);
}

export function textBox(value: string, set: (text: string) => void, placeholder = ""): HTMLInputElement {
  const box = make("input", { type: "text", value, placeholder, autocomplete: "off", spellcheck: "false", onchange: () => set(box.value.trim()) });
  return box;
}

export function menu(settings: Settings, flag: string, id: string, options: Option[], unset = "automatic"): HTMLElement {
  const choose = (value: string): void => settings.set({ [flag]: value ? [value] : [] });
  return field(id, labelOf(flag), select({}, [["", unset], ...options], settings.get(flag).join(), choose));
}

/** `place` keeps it apart from another control for the same flag. */
export function control(settings: Settings, flag: string, place = settings.name): HTMLElement {
  const id = `${place}-${flag}`;
  const special = settings.special(flag, id);
  if (special) return special;
  const { kind, choices, help, fallback } = settings.known[flag];
  const values = settings.get(flag);
  if (kind === "toggle") return make("div", { class: "field" }, tick(id, labelOf(flag), values.length > 0, (on) => settings.set({ [flag]: on ? ["true"] : [] })));
  if (choices.length > 0) return menu(settings, flag, id, choices.map((choice) => [choice, choice.replaceAll("-", " ")]), fallback || undefined);
  const parts = (text: string): string[] => (kind === "repeated" ? text.split(";") : [text]).map((part) => part.trim()).filter(Boolean);
  const box = textBox(values.join(kind === "repeated" ? "; " : ","), (text) => settings.set({ [flag]: parts(text) }));
  const hint = plainWords(help) + (kind === "repeated" ? ". Put a semicolon between several" : "");
  return field(id, labelOf(flag), box, hint === labelOf(flag) ? "" : hint);
}

/** Opens the control of a flag that a message has named. */
export function ask(settings: Settings, flag: string): void {
  const dialog = element("asking") as HTMLDialogElement;
  let shown = "";
  const fill = (): void => {
    const given = JSON.stringify(settings.given());
    if (given !== shown) show(dialog, control(settings, flag, "asked"), done);
    shown = given;
  };
  const done = button("Done", () => dialog.close(), { id: "asked-done" });
  // Text is left alone, or "Done" would move from under a click.
  dialog.onchange = (event) => (event.target as HTMLInputElement).type === "text" || fill();
  dialog.onclick = (event) => {
    if (event.target instanceof HTMLButtonElement) fill();
  };
  dialog.onkeyup = (event) => event.key === "Enter" && (event.target as HTMLInputElement).type === "text" && settings.get(flag).length > 0 && dialog.close();
  fill();
  dialog.showModal();
}
