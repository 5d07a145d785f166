import type { Flags } from "../engine/types";

export interface Example {
  name: string;
  question: string;
  flags: Flags;
  /** The comments on its parameters. One that ends in "A to B" gives the slider's range. */
  notes: Record<string, string>;
}

/** bundle.js fills this in from docs/examples/gallery. */
declare const GALLERY: Example[];
export const EXAMPLES = GALLERY;
