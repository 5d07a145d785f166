import { writeLink } from "../app";
import type { Conditions } from "./theory";

export interface Slider {
  key: string;
  label: string;
  min: number;
  max: number;
  step: number;
  initial: number;
}

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

/** Every setting, kept after the # of the address. Whatever a link says, values stay in range. */
export class State {
  private values = new URLSearchParams();

  take(link: URLSearchParams): void {
    this.values = link;
  }

  read(slider: Omit<Slider, "label">): number {
    const given = Number.parseFloat(this.values.get(slider.key) ?? "");
    const value = clamp(Number.isFinite(given) ? given : slider.initial, slider.min, slider.max);
    return slider.step === 1 ? Math.round(value) : value;
  }

  write(key: string, value: number | null): void {
    if (value === null) this.values.delete(key);
    else this.values.set(key, String(value));
    writeLink(this.values);
  }

  conditions(): Conditions {
    const [survival, beta, h, v0] = CONDITIONS.map((slider) => this.read(slider));
    return { survival, beta, h, v0 };
  }
}

export const CONDITIONS: Slider[] = [
  { key: "survival", label: "Survival each year, s", min: 0.3, max: 0.9, step: 0.01, initial: 0.75 },
  { key: "beta", label: "Gain from size, β", min: 0.5, max: 0.8, step: 1 / 300, initial: 2 / 3 },
  { key: "h", label: "Growth in a season, h", min: 0.5, max: 10, step: 0.1, initial: 1 },
  { key: "v0", label: "Size at birth, v₀", min: 0, max: 10, step: 0.1, initial: 0 },
];
