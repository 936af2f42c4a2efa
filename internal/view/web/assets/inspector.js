// The panel that shows one event: its fields and, for a message, its decoded value and bytes.

import { button, h, replace } from "./dom.js";
import { count, number, printable, prose, serial } from "./format.js";

const unlisted = new Set(["t_ms", "node", "event", "hex", "pdu", "heading", "message", "text", "words", "tone", "routine", "no_lane"]);
const openDepth = 9;

export class Inspector {
  #decode; #opener; #event;

  /** decode(event) gives, or promises, {hex, octets, ies, value, text, error}. */
  constructor(story, decode) {
    this.story = story;
    this.#decode = decode;
    this.element = h("aside", { class: "inspector", role: "dialog", "aria-labelledby": "inspector-title", tabindex: -1, hidden: true });
    document.addEventListener("keydown", (event) => event.key === "Escape" && this.close());
  }

  async show(e) {
    if (!this.element.contains(document.activeElement)) this.#opener = document.activeElement;
    this.#event = e;
    const route = { send: [e.node, e.peer], recv: [e.peer, e.node], rrc_send: [e.node, e.cell], rrc_recv: [e.cell, e.node] }[e.event] ?? (e.sfn === undefined ? [e.node] : [e.cell, e.node]);
    const decoded = h("div");
    replace(this.element,
      h("header", {}, h("h2", { id: "inspector-title" }, title(e)), button("✕", () => this.close(), { "aria-label": "Close" })),
      h("p", { class: "muted" }, `${route.map(printable).join(" → ")} at ${this.story.time(e.t_ms)}`),
      e.text && quote(e.text), decoded, h("h3", {}, "Event"),
      fields(Object.entries(e).filter(([name]) => !unlisted.has(name)).map(([name, v]) => [name, name === "serial" ? serial(v) : v]), 0));
    this.element.hidden = false;
    this.element.scrollTop = 0;
    this.element.focus({ preventScroll: true });
    if (e.pdu === undefined) return;
    const message = await this.#decode(e);
    if (this.#event === e) replace(decoded, describe(message));
  }

  close() {
    if (this.element.hidden) return;
    this.element.hidden = true;
    this.#opener?.focus({ preventScroll: true });
  }
}

const title = (e) => printable(e.message) || e.words;
const quote = (text) => h("blockquote", { dir: "auto" }, prose(text));

function describe({ hex = "", octets = 0, ies, value, text, error }) {
  return [
    text && quote(text),
    error && h("p", { class: "problem" }, printable(error)),
    (ies || value) && [h("h3", {}, "Decoded"), ies ? fields(ies.map((ie) => [ie.name, ie.value, ie.criticality]), 0) : tree(value, 0)],
    hex && [h("h3", {}, hex.length / 2 < octets ? `The first ${number(hex.length / 2)} of ${count(octets, "octet")}` : count(octets, "octet")),
      h("pre", { class: "bytes" }, hex.match(/.{1,32}/g).map((line) => line.match(/../g).join(" ")).join("\n"))],
  ];
}

const isBranch = (value) => typeof value === "object" && value !== null && Object.keys(value).length > 0;

function tree(value, depth) {
  return fields(Array.isArray(value) ? value.map((item, i) => [`[${i}]`, item]) : Object.entries(value), depth);
}

function fields(entries, depth) {
  return h("ul", { class: "fields" }, entries.map(([name, value, remark]) => {
    // A chain of choices reads as one path.
    while (isBranch(value) && !Array.isArray(value) && Object.keys(value).length === 1 && isBranch(Object.values(value)[0])) {
      name = `${name} › ${Object.keys(value)[0]}`;
      value = Object.values(value)[0];
    }
    const label = h("span", { class: "key" }, printable(name), remark && h("small", {}, remark));
    if (!isBranch(value) || (Array.isArray(value) && value.length < 9 && !value.some(isBranch))) {
      return h("li", { class: "leaf" }, label, h("code", {}, printable(typeof value === "string" ? value : JSON.stringify(value))));
    }
    return h("li", {}, h("details", { open: depth < openDepth && Object.keys(value).length <= 12 }, h("summary", {}, label), tree(value, depth + 1)));
  }));
}
