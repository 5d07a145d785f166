/** One job at a time, the latest winning, with its progress and a way to cancel it. */
import { button, element, make, show } from "../dom";
import { type Engine, Stopped } from "./engine";

/** A job that is overtaken may finish within this time, since a new worker starts cold. */
const PATIENCE_MS = 600;

interface Job {
  /** Dimmed meanwhile, and emptied if the job does not end: it would show the answer to another question. */
  place: HTMLElement;
  run(isLatest: () => boolean): Promise<void>;
}

export class Work {
  private next?: Job;
  private isBusy = false;
  private readonly bar = element("progress") as HTMLProgressElement;

  constructor(private readonly engine: Engine) {
    engine.onProgress = (share) => (this.bar.value = share);
    element("cancel").onclick = () => engine.stop();
  }

  start(place: HTMLElement, run: Job["run"]): void {
    this.next = { place, run };
    place.setAttribute("aria-busy", "true");
    if (!this.isBusy) void this.drain();
  }

  private async drain(): Promise<void> {
    this.isBusy = true;
    for (let job; (job = this.take()); ) {
      await this.attempt(job);
      if (this.next?.place !== job.place) job.place.setAttribute("aria-busy", "false");
    }
    element("working").hidden = true;
    this.isBusy = false;
  }

  private take(): Job | undefined {
    const job = this.next;
    this.next = undefined;
    return job;
  }

  private async attempt(job: Job): Promise<void> {
    const began = performance.now();
    this.bar.removeAttribute("value");
    const watch = setInterval(() => {
      const spent = performance.now() - began;
      element("working").hidden = false;
      element("spent").textContent = `${Math.round(spent / 1000)} s`;
      if (this.next && spent > PATIENCE_MS) this.engine.stop();
    }, 300);
    try {
      await job.run(() => !this.next);
    } catch (cause) {
      if (this.next) return;
      const text = cause instanceof Stopped ? "Cancelled." : `The work failed (${(cause as Error).message}). A smaller job may succeed.`;
      const again = button("Run again", () => this.start(job.place, job.run), { id: "again" });
      const hadFocus = document.activeElement === element("cancel");
      show(job.place, make("p", { class: "alert", role: "alert" }, `${text} Your choices are kept. `, again));
      if (hadFocus) again.focus();
    } finally {
      clearInterval(watch);
    }
  }
}
