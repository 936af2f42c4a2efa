// Gives an order to the lab, and says how it went.

import { ask } from "./api.js";
import { h, replace } from "./dom.js";
import { printable, prose } from "./format.js";

export class Orders {
  element = h("div", { class: "outcome", role: "status" });
  #busy = false;

  /** A second click while the first is on its way does nothing. */
  async give(path, body, query) {
    if (this.#busy) return;
    this.#busy = true;
    try {
      const { outcome, refused = [], detail } = await ask(path, body, query);
      this.#say([
        outcome === "duplicate" && "This CAP message was taken before, and is not broadcast again.",
        ...refused.map((r) => `Refused ${printable(r.name)}: ${r.reason}`), detail]);
    } catch ({ message }) {
      this.#say([`Not done: ${message}`]);
    }
    this.#busy = false;
  }

  #say(problems) {
    replace(this.element, problems.filter(Boolean).map((text) => h("p", { class: "problem" }, h("b", {}, "✕ "), prose(text))));
  }
}
