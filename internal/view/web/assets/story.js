// What the views need to know besides an event: the names of warnings, the eNBs of cells, and the clock.
// An event brings its own `words` and `tone`, from internal/view/wording.

import { duration, printable, seconds, timeOfDay } from "./format.js";

const remembered = 1000; // warnings; a console may run for months

export const warningKey = (e) => `${e.message_id}/${e.serial}`;

/** Story remembers what later events refer to. Give it each event before the views. */
export class Story {
  #submissions = new Map();
  #enbs = new Map();
  #wallClock;

  /** With wallClock, t_ms is Unix time and reads as the time of day. */
  constructor({ wallClock = false } = {}) {
    this.#wallClock = wallClock;
  }

  time(t) {
    return this.#wallClock ? timeOfDay(t) : seconds(t);
  }

  /** A time as briefly as an axis needs it. */
  tick(t) {
    return this.#wallClock ? timeOfDay(t).replace(/\.?0{1,3}$/, "") : duration(t);
  }

  add(e) {
    if (e.event !== "submitted" || e.request === "stop") return;
    const earlier = this.#submissions.get(warningKey(e));
    this.#remember(e, { name: e.warning || earlier?.name, at: e.t_ms });
  }

  /** Learns a warning's name from a CBC's status, since its submission may be long past. */
  name(w) {
    if (!this.#submissions.has(warningKey(w))) this.#remember(w, { name: w.name });
  }

  #remember(e, submission) {
    this.#submissions.set(warningKey(e), submission);
    if (this.#submissions.size > remembered) this.#submissions.delete(this.#submissions.keys().next().value);
  }

  setCells(enb, cells = []) {
    for (const cell of cells) this.#enbs.set(cell, enb);
  }

  /** The eNB of a cell; any other name is returned as it is. */
  enbOf(name) {
    return this.#enbs.get(name) ?? name;
  }

  warning(e) {
    return printable(e.warning || this.#submissions.get(warningKey(e))?.name || `warning ${e.message_id}`);
  }

  /** Milliseconds since the event's warning was submitted, if that is known. */
  delay(e) {
    if (e.delay_ms) return e.delay_ms;
    const at = this.#submissions.get(warningKey(e))?.at;
    return at <= e.t_ms ? e.t_ms - at : undefined;
  }
}

/** A sign for each tone, so that nothing rests on colour alone. */
export const signs = { good: "✓", warn: "▲", bad: "✕", strong: "▶" };
