// The sequence diagram: a lane for each node and a row for each message or other event.

import { coalesced, h, replace } from "./dom.js";
import { printable, seconds } from "./format.js";
import { signs } from "./story.js";

const ueLane = Symbol("UEs");
const late = 250; // ms between sending and receiving that deserve a row
const laneless = new Set(["step", "verdict", "run_end"]);
const ofUEs = new Set(["alert", "suppressed", "emm_state", "rrc_state", "nas_send", "nas_recv"]);
const hidden = new Set(["cell_config", "camped", "detached", "paging", "sib1", "sib10", "sib11", "sib12", "duplicate"]);

export class Sequence {
  #story; #onSelect; #keep; #follow;
  #lanes = new Map(); // name -> index
  #rows = [];
  #drawn = 0; // rows that are on the page
  #unpaired = new Map(); // a message -> rows of it of which one end has been seen
  #faults = new Map(); // node or cell -> its lane, while it has a fault
  #registered = new Set(); // UEs
  #started = false;
  #current;
  #head = h("div", { class: "lanes" });
  #list = h("div", { class: "rows", onkeydown: (event) => this.#key(event) });
  #all = h("input", { type: "checkbox", onchange: () => this.#redraw() });
  #soon = coalesced(() => this.draw());

  /** keep bounds the rows, dropping the oldest; follow scrolls along with new ones. */
  constructor(story, { onSelect, keep = Infinity, follow = false }) {
    this.#story = story;
    this.#onSelect = onSelect;
    this.#keep = keep;
    this.#follow = follow;
    this.tools = h("label", { class: "tools" }, this.#all, "Show setup and routine");
    this.element = h("div", { class: "sequence", role: "group", "aria-label": "Messages. Arrow keys move, Enter opens one." },
      h("div", { class: "sheet" }, this.#head, this.#list));
  }

  /** lanes is a list of {name, role}, from left to right. */
  setLanes(lanes, withUEs) {
    const all = withUEs ? [...lanes, { name: ueLane, role: "handsets" }] : lanes;
    if (all.length === this.#lanes.size && all.every(({ name }, i) => this.#lanes.get(name) === i)) return;
    this.#lanes = new Map(all.map(({ name }, i) => [name, i]));
    this.element.style.setProperty("--lanes", all.length);
    replace(this.#head, all.map(({ name, role }) => {
      const label = name === ueLane ? "UEs" : printable(name);
      return h("div", { title: label }, h("b", {}, label), h("small", {}, printable(role)));
    }));
    this.#redraw();
  }

  add(e) {
    if (hidden.has(e.event) || e.no_lane) return;
    this.#started ||= ["step", "submitted", "fault"].includes(e.event);
    const row = e.event === "send" || e.event === "recv" ? this.#message(e) : (this.#signal(e) ?? this.#note(e));
    if (!row) return;
    row.faulty = [...new Set(this.#faults.values())];
    this.#rows.push(row);
    if (this.#rows.length > this.#keep) {
      this.#rows.shift().element?.remove();
      this.#drawn = Math.max(0, this.#drawn - 1);
    }
    this.#soon();
  }

  // A message has one row, whichever of its two ends is heard of first.
  #message(e) {
    const [from, to] = e.event === "send" ? [e.node, e.peer] : [e.peer, e.node];
    const key = JSON.stringify([from, to, e.pdu]);
    const waiting = this.#unpaired.get(key) ?? [];
    if (waiting.length && waiting[0].e.event !== e.event) {
      const first = waiting.pop(); // earlier copies may have been lost
      if (!waiting.length) this.#unpaired.delete(key);
      const wait = e.t_ms - first.e.t_ms;
      return wait < late || e.event === "send" ? undefined : { e, at: to, tone: "warn", text: `gets ${first.text} after ${seconds(wait)}` };
    }
    const row = { e, from, to, tone: e.tone, text: printable(e.message || "undecodable bytes") }; // the arrow shows the rest
    row.routine = e.routine || (/^S1Setup(Request|Response)$/.test(e.message) && (!this.#started || this.#follow)) || (e.message === "PWSRestartIndication" && !this.#started);
    this.#unpaired.set(key, [...waiting.slice(-20), row]);
    if (this.#unpaired.size > this.#keep) this.#unpaired.delete(this.#unpaired.keys().next().value);
    return row;
  }

  // A UE's RRC message is an arrow to or from its eNB. NAS is one to or from the MME that logged it.
  #signal(e) {
    const rrc = e.event.startsWith("rrc_") && e.message;
    const nas = e.event.startsWith("nas_") && this.#lanes.has(e.node);
    if (!rrc && !nas) return undefined;
    const network = rrc ? this.#story.enbOf(e.cell) : e.node;
    const uplink = e.event === "rrc_send" || e.event === "nas_recv";
    const [from, to] = uplink ? [ueLane, network] : [network, ueLane];
    const ue = printable((rrc ? e.node : e.peer) || "a UE");
    return { e, from, to, ue, tone: e.tone, routine: e.routine, text: `${ue}: ${printable(e.message)}` };
  }

  // Whether an emm_state event makes a UE registered, or ends that. A service request leaves that state and returns.
  #registrationChanges(e) {
    const was = this.#registered.has(e.node);
    if (e.state === "registered") this.#registered.add(e.node);
    if (e.state === "deregistered") this.#registered.delete(e.node);
    return was !== this.#registered.has(e.node);
  }

  #note(e) {
    const row = { e, at: ofUEs.has(e.event) ? ueLane : this.#story.enbOf(e.node), tone: e.tone, text: e.words };
    if (e.event === "fault" && !e.peer) this.#faults.set(e.node, row.at);
    if (e.event === "heal" && !e.peer) this.#faults.delete(e.node);
    row.routine = e.routine || (e.event === "link_up" && !this.#started) || (e.event === "trace" && !e.failed && e.asked < this.#lanes.size);
    if (e.event === "emm_state") row.routine = !this.#registrationChanges(e) || !(this.#started || this.#follow);
    return row;
  }

  #redraw() {
    this.#list.replaceChildren();
    for (const row of this.#rows) row.element = undefined;
    this.#drawn = 0;
    this.#soon();
  }

  /** Puts new rows on the page now, which otherwise happens by itself. */
  draw() {
    const box = this.element;
    const atEnd = this.#follow && box.scrollHeight - box.scrollTop - box.clientHeight < 40;
    for (const row of this.#rows.slice(this.#drawn)) {
      row.element = row.routine && !this.#all.checked ? undefined : this.#render(row);
      if (row.element) this.#list.append(row.element);
    }
    this.#drawn = this.#rows.length;
    if (!this.#current?.isConnected) this.#setCurrent(this.#list.firstElementChild);
    if (atEnd) box.scrollTop = box.scrollHeight;
  }

  #render(row) {
    const { e, tone } = row;
    const label = (named) => [signs[tone] && h("i", { "aria-hidden": "true" }, signs[tone]), named && `${printable(e.node)}: `, row.text];
    let body, said = `${printable(e.node)}: ${row.text}`;
    if (row.at === undefined) {
      const from = this.#lanes.get(row.from);
      const to = this.#lanes.get(row.to);
      if (from === undefined || to === undefined) return undefined;
      const end = (name) => (name === ueLane ? row.ue : printable(name));
      said = `${end(row.from)} to ${end(row.to)}: ${row.text}`;
      body = h("span", {
        class: `arrow ${to < from ? "left" : "right"} ${e.protocol} ${tone} ${/Response$/.test(e.message) ? "reply" : ""}`,
        vars: { at: Math.min(from, to), span: Math.abs(to - from) },
      }, h("span", {}, label(false), tone === "bad" && e.cause && ` (${printable(e.cause)})`));
    } else if (this.#lanes.has(row.at) && !laneless.has(e.event)) {
      const at = this.#lanes.get(row.at);
      const side = at === 0 ? "first" : at === this.#lanes.size - 1 ? "last" : "";
      body = h("span", { class: `note ${tone} ${side}`, vars: { at } }, h("span", {}, label(row.at !== e.node))); // a cell or a UE has no lane of its own
    } else {
      body = h("span", { class: `across ${tone}` }, h("span", {}, label(e.node !== "lab")));
    }
    const element = h("button", {
      type: "button", class: "row", tabindex: -1, title: said, "aria-label": `${this.#story.time(e.t_ms)}, ${said}`, "data-event": e.event,
      onclick: () => {
        this.#setCurrent(element);
        this.#onSelect(e);
      },
    }, h("time", {}, this.#story.time(e.t_ms)), h("span", { class: "track" },
      row.faulty.filter((name) => this.#lanes.has(name)).map((name) => h("span", { class: "faulty", vars: { at: this.#lanes.get(name) } })), body));
    return element;
  }

  // Only the current row is a tab stop.
  #setCurrent(element) {
    this.#current?.setAttribute("tabindex", -1);
    this.#current = element;
    element?.setAttribute("tabindex", 0);
  }

  #key(event) {
    const next = {
      ArrowDown: this.#current?.nextElementSibling, ArrowUp: this.#current?.previousElementSibling,
      Home: this.#list.firstElementChild, End: this.#list.lastElementChild,
    }[event.key];
    if (!next) return;
    event.preventDefault();
    this.#setCurrent(next);
    next.focus();
  }

  /** Moves to the failed verdict of a step, or else to the last row at or before time t. */
  reveal(t, step) {
    this.draw();
    const shown = this.#rows.filter((row) => row.element);
    const row = shown.findLast(({ e }) => step && e.step === step) ?? shown.findLast(({ e }) => e.t_ms <= t) ?? shown[0];
    if (!row) return;
    this.#list.querySelector(".moment")?.classList.remove("moment");
    row.element.classList.add("moment");
    this.#setCurrent(row.element);
    row.element.scrollIntoView({ block: "center", inline: "start" });
    row.element.focus({ preventScroll: true });
  }
}
