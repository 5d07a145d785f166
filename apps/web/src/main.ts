import { type App, keepInHistory, type View } from "./app";
import { element } from "./dom";
import { compile, Engine } from "./engine/engine";
import { Work } from "./engine/work";
import { FishView } from "./fish/view";
import { LearnView } from "./learn/view";
import { ModelView } from "./model/view";

async function start(): Promise<void> {
  const engine = new Engine(await compile());
  const app: App = { engine, work: new Work(engine), flags: await engine.call("flags") };
  const fish = new FishView(app, () => open("fish"));
  const views = new Map<string, View>([["fish", fish], ["model", new ModelView(app)], ["learn", new LearnView(app)]]);

  function open(name: string, link?: URLSearchParams): void {
    for (const own of views.keys()) {
      element(own).hidden = own !== name;
      element(`to-${own}`).setAttribute("aria-current", String(own === name));
    }
    views.get(name)?.open(link);
  }

  // The lessons' links name no view.
  function follow(): void {
    const link = new URLSearchParams(location.hash.slice(1));
    const name = link.get("view") ?? (location.hash.length > 1 ? "learn" : (document.documentElement.dataset.start ?? ""));
    open(views.has(name) ? name : "fish", link);
  }

  for (const name of views.keys()) {
    element(`to-${name}`).onclick = () => {
      keepInHistory();
      open(name);
    };
  }
  addEventListener("hashchange", follow);
  element("loading").remove();
  follow();
}

start().catch(() => {
  element("loading").textContent = "This browser is too old for the page. Try a current Chrome, Edge, Firefox or Safari.";
});
