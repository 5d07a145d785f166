/** The typed face of bridge.cpp. */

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
  optimum(conditions: Conditions, fixedShare: boolean, maxAge: number): Life;
  chosen(conditions: Conditions, allocations: number[], maxAge: number): Life;
  /** Null where the gonads would take more than a season's production. */
  fixedShare(conditions: Conditions, T: number, gPrime: number, maxAge: number): Life | null;
  stability(conditions: Conditions): Stability;
  stepsBack(conditions: Conditions, v: number, p: number): Point[];
  fished(conditions: Conditions, rate: number, limit: number, maxAge: number): { adapted: Harvest; unchanged: Harvest };
  /** Null where no animal lives to spawn. */
  evolving(conditions: Conditions, rate: number, limit: number, years: number[]): Stock[] | null;
}

declare function loadTheory(): Promise<Record<keyof Theory, (...args: unknown[]) => string>>;

export async function startTheory(): Promise<Theory> {
  const compiled = await loadTheory();
  const call =
    (name: keyof Theory) =>
    (...args: unknown[]) =>
      JSON.parse(compiled[name](...args));
  return {
    optimum: call("optimum"),
    chosen: call("chosen"),
    fixedShare: call("fixedShare"),
    stability: call("stability"),
    stepsBack: call("stepsBack"),
    fished: call("fished"),
    evolving: call("evolving"),
  };
}
