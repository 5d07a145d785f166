/** Keeps the page's elements in step with a view. They are reused, so that focus and drags survive. */
import { type Chart, draw } from "./charts";
import { type Reading, rounded } from "./lesson";
import type { Slider, State } from "./state";

export function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}`);
  return found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function save(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}

export function showSliders(parent: HTMLElement, sliders: Slider[], state: State, changed: () => void): void {
  sliders.forEach((slider, i) => {
    const label =
      parent.querySelectorAll("label")[i] ??
      parent.appendChild(make("label", {}, make("span"), make("output"), make("input", { type: "range" })));
    const [name, output, input] = label.children as unknown as [HTMLElement, HTMLElement, HTMLInputElement];
    const value = state.read(slider);
    name.textContent = slider.label;
    output.textContent = rounded(value);
    Object.assign(input, { name: slider.key, ariaLabel: slider.label, min: slider.min, max: slider.max, step: slider.step, value });
    input.oninput = () => {
      state.write(slider.key, Number(rounded(input.valueAsNumber, 12)));
      changed();
    };
  });
}

export function showActions(parent: HTMLElement, actions: Record<string, () => void>, changed: () => void): void {
  Object.entries(actions).forEach(([label, act], i) => {
    const button = parent.querySelectorAll("button")[i] ?? parent.appendChild(make("button", { type: "button" }, label));
    button.onclick = () => {
      act();
      changed();
    };
  });
}

export function showNumbers(numbers: Reading[]): void {
  element("numbers").replaceChildren(
    ...numbers.map(({ key, label, value, text }) =>
      make("div", {}, make("dt", {}, label), make("dd", {}, make("data", { id: key, value: String(value) }, text))),
    ),
  );
}

export function showCharts(charts: Chart[], changed: () => void): void {
  const parent = element("figures");
  while (parent.children.length < charts.length) {
    const caption = make("figcaption", {}, make("span"), make("button", { type: "button" }, "Save (SVG)"));
    parent.append(make("figure", {}, caption, make("div")));
  }
  charts.forEach((chart, i) => {
    const [caption, frame] = parent.children[i].children as unknown as HTMLElement[];
    const [title, button] = caption.children as unknown as HTMLElement[];
    const svg = draw(chart, frame.clientWidth);
    title.textContent = chart.title;
    button.onclick = () => save(`${chart.title}.svg`, "image/svg+xml", new XMLSerializer().serializeToString(svg));
    frame.replaceChildren(svg);
    frame.className = chart.drag ? "draggable" : "";
    frame.onpointerdown = frame.onpointermove = (event) => {
      if (!chart.drag || event.buttons !== 1) return;
      frame.setPointerCapture(event.pointerId);
      const { left, top } = frame.getBoundingClientRect();
      chart.drag(svg.scale("x")?.invert?.(event.clientX - left), svg.scale("y")?.invert?.(event.clientY - top));
      changed();
    };
  });
}
