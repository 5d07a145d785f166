/** A chart on the page, with its caption and its buttons. It is drawn once it has a width. */
import { button, make, save } from "../dom";
import { type Chart, draw, type Drawing, pngOf, svgText } from "./chart";

export class Frame {
  readonly node: HTMLElement;
  private readonly title = make("span");
  private readonly canvas = make("div");
  private drawing?: Drawing;
  private width = 0;

  constructor(private chart: Chart, dragged?: () => void) {
    const name = (): string => this.chart.title.replace(/[^\p{L}\p{N}]+/gu, "-");
    const svg = button("SVG", () => save(`${name()}.svg`, svgText(this.chart)), { "aria-label": "Save as SVG" });
    const png = button("PNG", async () => save(`${name()}.png`, await pngOf(this.chart)), { "aria-label": "Save as PNG" });
    this.node = make("figure", {}, make("figcaption", {}, this.title, svg, png), this.canvas);
    this.canvas.onpointerdown = this.canvas.onpointermove = (event) => {
      if (!this.chart.drag || event.buttons !== 1) return;
      this.canvas.setPointerCapture(event.pointerId);
      const { left, top } = this.canvas.getBoundingClientRect();
      this.chart.drag(this.drawing?.scale("x")?.invert?.(event.clientX - left), this.drawing?.scale("y")?.invert?.(event.clientY - top));
      dragged?.();
    };
    const watcher = new ResizeObserver(() => {
      if (!this.canvas.isConnected) watcher.disconnect();
      else if (this.canvas.clientWidth !== this.width) requestAnimationFrame(() => this.show(this.chart));
    });
    watcher.observe(this.canvas);
    this.title.textContent = chart.title;
  }

  show(chart = this.chart): void {
    this.chart = chart;
    this.title.textContent = chart.title;
    this.canvas.className = chart.drag ? "draggable" : "";
    this.width = this.canvas.clientWidth;
    if (this.width > 0) this.canvas.replaceChildren((this.drawing = draw(chart, this.width)));
  }
}
