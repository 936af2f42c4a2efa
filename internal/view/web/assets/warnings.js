// The CBCs' warnings: what the MMEs said, and apart from that, what was delivered.

import { button, h, keyed, section, update } from "./dom.js";
import { count, number, printable, seconds } from "./format.js";
import { Orders } from "./order.js";
import { signs } from "./story.js";

const over = { expired: "ended", stopped: "stopped", replaced: "replaced", stopping: "stopping" };
const fact = (tone, ...text) => h("li", { class: tone }, h("i", { "aria-hidden": "true" }, signs[tone] ?? "…"), h("span", {}, text));

export class Warnings {
  #orders = new Orders();
  #list = h("div", { class: "warnings" });
  #empty = h("p", { class: "empty" }, "None yet. To see a failover: make the first MME silent, send a warning, and heal the MME.");

  constructor() {
    this.element = section("warnings", "Warnings", undefined, this.#orders.element, this.#empty, this.#list);
  }

  show({ warnings, nodes }, story) {
    const noun = nodes.some((n) => n.cell_states?.some((cell) => cell.crowd)) ? "named UE" : "UE"; // a fleet's crowd has no events
    this.#empty.hidden = warnings.length > 0;
    keyed(this.#list, warnings, (w) => JSON.stringify([w.cbc, w.name, w.message_id, w.serial]), (w) => this.#card(w), (card, w) => {
      const [header, , facts] = card.children;
      card.classList.toggle("over", w.state in over);
      update(header.children[1], `${w.heading} · ${story.time(w.start_ms).slice(0, 8)}`, w.state in over && h("b", {}, ` · ${over[w.state]}`));
      header.lastChild.hidden = w.state in over;
      update(facts, answers(w), delivery(w, noun), (w.why_not ?? []).map((words) => fact("warn", words)));
    });
  }

  #card(w) {
    const stop = () => this.#orders.give("kill", {}, { name: w.name, from: w.cbc });
    return h("article", {},
      h("header", {}, h("h3", {}, printable(w.name)), h("span", { class: "muted" }), button("Stop", stop, { class: "stop", "aria-label": `Stop ${printable(w.name)}` })),
      h("p", { class: "muted text", dir: "auto" }, printable(w.text?.replace(/\s+/g, " "))),
      h("ul", { class: "facts", "aria-live": "polite" }));
  }
}

function answers({ state, pools, reach }) {
  return [
    state === "delayed" && fact("", "Kept until its start"),
    reach.timed_out && fact("warn", `${reach.timed_out.map(printable).join(", ")} did not answer in time`),
    pools.map((p) => {
      const pool = printable(p.pool);
      const what = p.request === "stop" ? "the stop" : "it";
      if (p.state === "pending") return fact("", `Waiting for an MME of pool ${pool} to accept ${what}`);
      if (p.state === "accepted") return fact("good", `${printable(p.mme)} accepted ${what}`);
      return fact("bad", `No MME of pool ${pool} accepted ${what}${p.reason ? `: ${printable(p.reason)}` : ""}`);
    })];
}

function delivery(w, noun) {
  const { reach, confirmed } = w;
  const cells = Math.max(reach.cells, confirmed ?? 0);
  const [first, last] = [reach.first_alert, reach.last_alert].map((t) => seconds(Math.max(0, t - w.start_ms)));
  switch (w.delivery) {
    case "broadcast": return [
      fact(cells && cells < w.cells ? "warn" : "good", cells ? `Broadcast in ${cells < w.cells ? `${number(cells)} of ${count(w.cells, "cell")}` : count(cells, "cell")}` : "On the air"),
      reach.ues > 0 && fact("good", `${count(reach.ues, noun)} alerted, after ${first === last ? first : `${first} to ${last}`}`)];
    case "nowhere": return fact("bad", h("b", {}, "Accepted, but not delivered. "), "No cell has broadcast it. An MME's acceptance only means that it took the request.");
    case "unseen": return fact("warn", h("b", {}, "Accepted, but no cell is known to have broadcast it. "), "The console could not watch every eNB.");
    default: return undefined;
  }
}
