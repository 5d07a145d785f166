/** All text reaches the page through `make`, as text and never as markup. */

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

export function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}`);
  return found;
}

export const present = (children: Child[]): (Node | string)[] => children.filter((child) => child !== false && child !== undefined);

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name.slice(2), value as EventListener);
    else if (value !== false && value !== undefined) made.setAttribute(name, value === true ? "" : String(value));
  }
  made.append(...present(children));
  return made;
}

export const button = (label: string, onclick: () => void, attributes: Attributes = {}): HTMLButtonElement =>
  make("button", { type: "button", onclick, ...attributes }, label);

export const fold = (summary: string, ...children: Child[]): HTMLDetailsElement =>
  make("details", {}, make("summary", {}, summary), ...children);

export type Option = [value: string, label: string];

export function select(attributes: Attributes, options: Option[], chosen: string, choose: (value: string) => void): HTMLSelectElement {
  const all: Option[] = options.some(([value]) => value === chosen) ? options : [...options, [chosen, chosen]];
  const made = make(
    "select",
    { ...attributes, onchange: () => choose(made.value) },
    ...all.map(([value, label]) => make("option", { value, selected: value === chosen }, label)),
  );
  return made;
}

/** A table that scrolls by itself, and so must take the keyboard too. */
export const scrolling = (table: HTMLTableElement): HTMLElement => make("div", { class: "scrolls", tabindex: 0 }, table);

/** Replaces the children, and keeps the focus and the open folds where they were. */
export function show(parent: HTMLElement, ...children: Child[]): void {
  const focused = parent.contains(document.activeElement) && document.activeElement;
  const folds = (): HTMLDetailsElement[] => [...parent.querySelectorAll("details")];
  const open = folds().flatMap((own) => (own.open ? [own.firstChild?.textContent] : []));
  const wanted = present(children);
  for (const old of [...parent.childNodes]) if (!wanted.includes(old)) old.remove();
  wanted.forEach((child, i) => {
    if (parent.childNodes[i] !== child) parent.insertBefore(typeof child === "string" ? new Text(child) : child, parent.childNodes[i] ?? null);
  });
  for (const own of folds()) own.open ||= open.includes(own.firstChild?.textContent);
  if (!focused || parent.contains(document.activeElement)) return;
  parent.tabIndex = -1;
  (document.getElementById(focused.id) ?? parent).focus({ preventScroll: true });
}

/** As `show`, but a child that has not changed stays, with whatever is being typed in it. */
export function refresh(parent: HTMLElement, children: HTMLElement[]): void {
  show(parent, ...children.map((child) => [...parent.children].find((old) => old.isEqualNode(child)) ?? child));
}

export function save(name: string, content: string | Blob): void {
  const href = URL.createObjectURL(new Blob([content]));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export const rounded = (value: number, digits = 3): string => String(Number(value.toPrecision(digits)));
