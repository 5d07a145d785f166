/** The ways in: a dropped or chosen file, pasted cells, and the example. */
import example from "../../../../docs/examples/lake-trout.csv";
import { element, make, show } from "../dom";

/** The browser must hold the file several times over. */
const MOST_MEGABYTES = 100;

export interface Upload {
  name: string;
  bytes: Uint8Array;
}

export const STORED_FIT = "result.json";

export function refuse(...why: (Node | string)[]): void {
  show(element("refusal"), why.length > 0 && make("p", { class: "alert" }, ...why));
}

export async function uploadOf(file: File): Promise<Upload | undefined> {
  if (file.size > MOST_MEGABYTES * 1e6) {
    refuse(`${file.name} is over the page's limit of ${MOST_MEGABYTES} MB. Remove the columns that are not needed, or use the program or R.`);
    return undefined;
  }
  try {
    const name = file.name.replace(/^-|^result\.json$|[/\\]/g, "_");
    return { name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    refuse(`${file.name} cannot be read. If it is a folder, choose a file in it.`);
    return undefined;
  }
}

export function listenForFish(take: (upload: Upload) => void): void {
  const takeText = (name: string, text: string): void => take({ name, bytes: new TextEncoder().encode(text) });
  const takeFile = async (files?: FileList | null): Promise<void> => {
    if (files && files.length > 1) return refuse("Drop one file at a time.");
    const upload = files?.[0] && (await uploadOf(files[0]));
    if (upload) take(upload);
  };
  const chooser = element("chooser") as HTMLInputElement;
  const pasted = element("pasted") as HTMLTextAreaElement;
  chooser.onchange = () => takeFile(chooser.files).then(() => (chooser.value = ""));
  element("choose").onclick = () => chooser.click();
  element("example").onclick = () => takeText("simulated-lake-trout.csv", example);
  pasted.onchange = () => pasted.value.trim() && takeText("pasted.txt", pasted.value);
  addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const isElsewhere = element("fish").hidden || (event.target !== pasted && event.target instanceof HTMLInputElement);
    if (isElsewhere || !/\S[\r\n]+\s*\S/.test(text)) return;
    event.preventDefault();
    takeText("pasted.txt", text);
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void takeFile(event.dataTransfer.files);
  });
}
