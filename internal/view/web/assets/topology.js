// The network as it is now: nodes with their faults, links, and what each cell broadcasts.

import { button, h, keyed, replace, section, svg, update } from "./dom.js";
import { count, duration, number, printable } from "./format.js";
import { Orders } from "./order.js";

const faults = {
  silent: { label: "Silent", title: "Receives, and does nothing" },
  slow: { label: "Slow", title: "Handles everything 8 s late", delay: "8s" },
  down: { label: "Down", title: "Stops, and drops its links" },
};
const linkWords = { up: "up", down: "down", cut: "cut", slow: "slow", unknown: "not known" };
const linkSigns = { up: "✓", down: "✕", cut: "✕", slow: "▲", unknown: "?" };

export const roleOf = (n, kind) => kind.noun + (n.pool && n.pool !== n.name ? `, pool ${n.pool}` : "");
const pill = (tone, text) => h("span", { class: `pill ${tone}` }, text);
const words = (kind) => printable(kind).replaceAll("_", " ");

export class Topology {
  #orders = new Orders();
  #tiers = new Map(); // the name of a kind of node -> its column
  #wires = svg("svg", { class: "wires", "aria-hidden": "true" });
  #board = h("div", { class: "topology" }, this.#wires);
  #links = []; // {from, to, protocol, state, path}, from the card that dials
  #cards = new Map();

  constructor() {
    this.element = section("network", "Network", undefined, this.#board, this.#orders.element);
    new ResizeObserver(() => this.#wire()).observe(this.#board);
  }

  show({ kinds, nodes, groups = [] }, story) {
    const all = [...nodes];
    for (const g of groups) { // each follows its fleet's member, under a name that no node can have
      const at = all.findLastIndex((n) => g.fleet && n.fleet === g.fleet) + 1 || all.length;
      all.splice(at, 0, { ...g, name: `\n${g.role} ${g.fleet}`, group: true });
    }
    const byName = new Map(nodes.map((n) => [n.name, n]));
    const protocolOf = (n) => kinds.find((kind) => kind.name === n.role).over;
    this.#links = all.flatMap((n) => (n.mmes ?? []).filter((mme) => byName.has(mme))
      .map((to) => ({ from: n.name, to, protocol: protocolOf(n), state: linkState(n, byName.get(to)) })));
    this.#cards.clear();
    for (const kind of kinds) {
      keyed(this.#tier(kind), all.filter((n) => n.role === kind.name), (n) => n.name, (n) => this.#card(n), (card, n) => {
        this.#cards.set(n.name, card);
        if (n.group) update(card.firstChild, h("h3", {}, printable(n.fleet ?? "Others")), pill("", `${number(n.nodes)} more ${kind.noun}s`));
        else this.#fill(card, n, kind, story);
      });
    }
    this.#wire();
  }

  #tier({ name }) {
    if (!this.#tiers.has(name)) {
      this.#tiers.set(name, h("div", { class: `tier ${name}` }));
      this.#board.append(this.#tiers.get(name));
    }
    return this.#tiers.get(name);
  }

  /** Lights up the link that a message takes. */
  flash(e) {
    if (e.event !== "send" || matchMedia("(prefers-reduced-motion)").matches) return;
    const link = this.#links.find(({ from, to }) => (from === e.node && to === e.peer) || (from === e.peer && to === e.node));
    if (link) link.path?.animate({ strokeWidth: [6, 2] }, 900);
  }

  #card(n) {
    const which = n.group && h("input", { placeholder: n.fleet ? `${printable(n.fleet)}-2` : "name", "aria-label": "Name of the node to act on" });
    const act = (step) => () => this.#orders.give("actions", step(which ? which.value || which.placeholder : n.name));
    const of = n.group ? "" : `: ${printable(n.name)}`;
    return h("article", { class: `node ${n.group ? "group" : ""}`, "data-node": n.name }, h("header"), h("div", { class: "body" }, which),
      h("div", { class: "faults" },
        Object.entries(faults).map(([kind, { label, title, delay }]) =>
          button(label, act((node) => ({ fault: { node, kind, delay } })), { "data-do": kind, title, "aria-label": label + of })),
        button("Heal", act((node) => ({ heal: { node } })), { "data-do": "heal", "aria-label": `Heal${of}` })));
  }

  #fill(card, n, kind, story) {
    const [header, body, tools] = card.children;
    const { state } = n;
    const own = state?.faults ?? [];
    const [tone, status] = n.external ? ["", "external"] : !state ? ["bad", "? no contact"] : !state.up ? ["bad", "✕ down"] :
      own.length ? ["warn", `▲ ${own.map(words).join(", ")}`] : ["good", "✓ up"];
    card.className = `node ${tone}`;
    update(header, h("h3", {}, printable(n.name)), h("small", {}, kind.noun), pill(tone, status));
    update(body,
      n.role === "mme" && h("p", { class: "muted" }, `pool ${printable(n.pool)}`, state?.up && ` · ${count(state.enb_count ?? 0, "eNB")} set up`),
      h("ul", { class: "links" }, this.#links.filter((l) => l.from === n.name && state?.up).map((l) =>
        h("li", { class: l.state }, `${linkSigns[l.state]} link to ${printable(l.to)} ${linkWords[l.state]}`))),
      h("ul", { class: "alarms" }, (n.alarms ?? []).map((words) => h("li", {}, `▲ ${words}`))),
      h("ul", { class: "cells" }, (n.cell_states ?? []).map((cell) => drawCell(cell, story)),
        state && n.cell_count > n.cells?.length && h("li", { class: "muted" }, `and ${count(n.cell_count - n.cells.length, "more cell")}`)));
    tools.hidden = Boolean(n.external);
    for (const b of tools.children) {
      b.disabled = !state;
      b.classList.toggle("on", own.includes(b.dataset.do));
      b.classList.toggle("primary", b.dataset.do === "heal" && own.length > 0);
    }
  }

  #wire() {
    const origin = this.#wires.getBoundingClientRect();
    const box = (name) => this.#cards.get(name).getBoundingClientRect();
    const shapes = this.#links.map((link) => {
      const [a, b] = [box(link.from), box(link.to)].sort((p, q) => p.left - q.left);
      const x0 = a.right - origin.left;
      const y0 = a.top + a.height / 2 - origin.top;
      const x1 = b.left - origin.left;
      const y1 = b.top + b.height / 2 - origin.top;
      const middle = (x0 + x1) / 2;
      link.path = svg("path", { class: `${link.state} ${link.protocol}`, d: `M${x0} ${y0}C${middle} ${y0} ${middle} ${y1} ${x1} ${y1}` });
      return link.path;
    });
    replace(this.#wires, shapes);
  }
}

// Either end may know of a cut or a delay, and only one end may be in contact.
function linkState(dialer, mme) {
  const ends = [dialer.state?.links?.find((l) => l.peer === mme.name), mme.state?.links?.find((l) => l.peer === dialer.name)].filter(Boolean);
  if (ends.some((l) => l.cut)) return "cut";
  if (dialer.group || (!dialer.state && !mme.state)) return "unknown";
  if (!ends.length || ends.some((l) => !l.up)) return "down";
  return ends.some((l) => l.delay_ms) ? "slow" : "up";
}

function drawCell(cell, story) {
  const broadcasts = cell.broadcasts ?? [];
  return h("li", { "data-cell": cell.name }, h("span", { class: "name" }, printable(cell.name), h("small", {}, ` TAC ${cell.tac}`)),
    (cell.faults ?? []).map((kind) => pill("bad", `✕ ${words(kind)}`)),
    broadcasts.slice(0, 3).map((b) => h("span", {
      class: "pill onair", title: `${count(b.segments, "segment")}${b.repeat_ms ? `, every ${duration(b.repeat_ms)}` : ""}`,
    }, `SIB${b.sib} ${story.warning(b)}`)),
    broadcasts.length > 3 && pill("onair", `+${broadcasts.length - 3}`),
    !broadcasts.length && !cell.faults && h("small", {}, cell.up ? "quiet" : "off"));
}
