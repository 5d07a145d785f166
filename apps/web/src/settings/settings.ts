import type { Flag, Flags } from "../engine/types";

/** The user's choices for one command, as its flags. */
export class Settings {
  constructor(
    /** Keeps the ids of controls apart. */
    readonly name: string,
    readonly known: Record<string, Flag>,
    /** Where the value of a flag is kept, which may be shared with other commands. */
    private readonly storeOf: (flag: string) => Flags,
    private readonly changed: () => void,
  ) {}

  /** Controls that know the user's file or model, in place of the plain ones. */
  special: (flag: string, id: string) => HTMLElement | undefined = () => undefined;

  get(flag: string): string[] {
    return this.storeOf(flag)[flag] ?? [];
  }

  /** An empty list takes a choice back. */
  put(changes: Flags): void {
    for (const [flag, values] of Object.entries(changes)) this.storeOf(flag)[flag] = values;
  }

  /** The same, and the answer follows. */
  set(changes: Flags): void {
    this.put(changes);
    this.changed();
  }

  given(): Flags {
    return Object.fromEntries(Object.keys(this.known).map((flag) => [flag, this.get(flag)]).filter(([, values]) => values.length > 0));
  }
}
