/** The typed face of module/lessons.cpp. */
import type { Engine } from "../engine/engine";

export interface Conditions {
  survival: number;
  beta: number;
  h: number;
  v0: number;
}

export interface Point {
  v: number;
  p: number;
}

export interface Year extends Point {
  age: number;
  length: number;
}

export interface Life {
  T: number;
  firstSpawning: number;
  vInf: number;
  fitness: number;
  gPrime: number;
  years: Year[];
}

export interface Harvest {
  life: Life;
  /** In length cubed. */
  yieldPerRecruit: number;
  /** The spawning potential ratio. */
  spr: number;
}

export interface Stock {
  year: number;
  lengthMaturity: number;
  lengthInf: number;
  yieldPerRecruit: number;
}

export interface Stability {
  vInf: number;
  vC: number;
  ePlus: number;
  eMinus: number;
  curve: Point[];
}

export interface Theory {
  optimum(conditions: Conditions, fixedShare: boolean, maxAge: number): Promise<Life>;
  chosen(conditions: Conditions, allocations: number[], maxAge: number): Promise<Life>;
  /** Null where the gonads would take more than a season's production. */
  fixedShare(conditions: Conditions, T: number, gPrime: number, maxAge: number): Promise<Life | null>;
  stability(conditions: Conditions): Promise<Stability>;
  stepsBack(conditions: Conditions, v: number, p: number): Promise<Point[]>;
  fished(conditions: Conditions, rate: number, limit: number, maxAge: number): Promise<{ adapted: Harvest; unchanged: Harvest }>;
  /** Null where no animal lives to spawn. */
  evolving(conditions: Conditions, rate: number, limit: number, years: number[]): Promise<Stock[] | null>;
}

export function theoryOf(engine: Engine): Theory {
  return new Proxy({} as Theory, { get: (_, name: string) => (...args: unknown[]) => engine.call(name, ...args) });
}
