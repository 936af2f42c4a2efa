// The handset: a UE's alerts as its user would see them.

import { coalesced, h, replace, setChoices } from "./dom.js";
import { byName, count, printable, prose, seconds } from "./format.js";
import { warningKey } from "./story.js";

const kept = 20; // alerts for each UE

export class Handset {
  #story;
  #ues = new Map(); // name -> {alerts, total}
  #chosen = false; // by the user
  #shown;
  #screen = h("div", { class: "screen", tabindex: 0, role: "log", "aria-label": "The handset's screen" });
  #choice = h("select", { "aria-label": "Whose handset", onchange: () => { this.#chosen = true; this.draw(); } });
  #caption = h("span");
  #soon = coalesced(() => this.draw());

  constructor(story) {
    this.#story = story;
    this.element = h("figure", { class: "handset" }, h("div", { class: "phone" }, this.#screen), h("figcaption", {}, this.#choice, this.#caption));
    this.#soon();
  }

  /** An alert needs `heading`, the category of its identifier. */
  add(e) {
    if (e.event !== "alert" && e.event !== "camped") return;
    const ue = this.#ues.get(e.node) ?? { alerts: [], total: 0 };
    this.#ues.set(e.node, ue);
    if (e.event === "alert") {
      ue.total++;
      if (ue.alerts.push({ ...e, delay: e.asSent ? undefined : this.#story.delay(e) }) > kept) ue.alerts.shift();
    }
    this.#soon();
  }

  /** Draws now, which otherwise happens by itself. */
  draw() {
    const all = [...this.#ues].sort(([a], [b]) => byName(a, b));
    setChoices(this.#choice, all.map(([name, { total }]) => [name, `${printable(name)} · ${total ? count(total, "alert") : "no alert"}`]));
    if (!this.#chosen) { // show the UE that was first to get the newest warning
      const last = ([, ue]) => ue.alerts.at(-1) ?? { t_ms: -1 };
      const newest = all.reduce((a, b) => (last(b).t_ms > last(a).t_ms && warningKey(last(b)) !== warningKey(last(a)) ? b : a), all[0]);
      this.#choice.selectedIndex = all.indexOf(newest);
    }
    const [name, ue] = all[this.#choice.selectedIndex] ?? ["", { alerts: [], total: 0 }];
    this.#choice.hidden = all.length < 2;
    this.#caption.textContent = all.length === 1 ? printable(name) : "";
    if (this.#shown === `${ue.total} ${name}`) return;
    this.#shown = `${ue.total} ${name}`;
    replace(this.#screen, ue.alerts.length ? ue.alerts.toReversed().map(card) : h("p", { class: "idle" }, "No alert"));
  }
}

function card(e) {
  const primary = printable(e.type).replaceAll("_", " ");
  return h("article", { class: "alert" },
    h("h3", {}, h("i", { "aria-hidden": "true" }, "!"), printable(e.heading || "Emergency alert")),
    // Each paragraph takes its direction from its own first letter.
    e.text ? h("p", { dir: "auto", lang: e.language }, prose(e.text)) : h("p", {}, primary && `Primary notification: ${primary}`),
    e.delay !== undefined && h("footer", {}, `${seconds(e.delay)} after it was sent`));
}
