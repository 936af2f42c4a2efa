// The air timeline: what each UE decoded, on one axis that zooms from the whole run to subframes.

import { button, coalesced, h, onWidth, replace, setChoices } from "./dom.js";
import { byName, count, printable } from "./format.js";
import { drawAir } from "./airchart.js";

const perPage = 3; // UEs
const narrowest = 10; // ms: one radio frame
const ofUEs = new Set(["camped", "detached", "paging", "sib1", "sib10", "sib11", "sib12", "alert", "duplicate", "suppressed"]);

export class Air {
  #story; #onSelect; #keep; #live;
  #ues = new Map(); // name -> {name, events, violations, cutAt}
  #cells = new Map(); // name -> its broadcasts, as {start, end} events
  #begin = 0;
  #end = 1000;
  #view; // {from, to}; unset while the timeline shows the whole run, or follows the present
  #width = 0;
  #cursor; // the selected event
  #moment;
  #plot; // where the last drawing put the time axis
  #chart = h("div", {
    class: "air", tabindex: 0, role: "application",
    "aria-label": "Air timeline. Left and right arrows step through events, Enter opens one, plus and minus zoom, 0 shows all.",
  });
  #status = h("span", { "aria-live": "polite" });
  #page = h("select", { "aria-label": "UEs to show", onchange: () => this.draw() });
  #soon = coalesced(() => this.draw());

  /** keep bounds the events of each UE. live is how many ms before the present are shown until the user zooms. */
  constructor(story, { onSelect, keep = Infinity, live = 0 }) {
    this.#story = story;
    this.#onSelect = onSelect;
    this.#keep = keep;
    this.#live = live;
    if (live) this.#begin = Infinity;
    this.tools = h("div", { class: "tools" }, this.#page,
      button(live ? "Follow" : "Whole run", () => this.#show()),
      button(live ? "Last alert" : "First alert", () => this.#showAlert()),
      button("Subframes", () => this.#showSubframes()),
      button("−", () => this.#zoom(2), { "aria-label": "Zoom out" }),
      button("+", () => this.#zoom(0.5), { "aria-label": "Zoom in" }));
    this.element = h("div", {}, this.#chart, h("p", { class: "hint" }, this.#status,
      h("span", {}, "Drag to pan. Ctrl and wheel, or + and −, to zoom. ← and → step through events.")));
    onWidth(this.#chart, (width) => {
      this.#width = width;
      this.draw();
    });
    this.#listen();
  }

  add(e) {
    this.#begin = Math.min(this.#begin, e.t_ms);
    this.#end = Math.max(this.#end, e.t_ms);
    if (ofUEs.has(e.event)) {
      const { events } = this.#ue(e.node);
      if (events.push(e) > this.#keep) events.shift();
    } else if (e.event === "broadcast_start") {
      const all = this.#cells.get(e.node) ?? [];
      if (all.push({ start: e }) > this.#keep / 10) all.shift();
      this.#cells.set(e.node, all);
    } else if (e.event === "broadcast_end") {
      const open = this.#cells.get(e.node)?.findLast(({ start }) => ["sib", "message_id", "serial"].every((f) => start[f] === e[f]));
      if (open) open.end = e;
    } else return;
    this.#soon();
  }

  /** Time has reached t. */
  advance(t) {
    this.#end = Math.max(this.#end, t);
    if (!this.#view && this.#chart.getBoundingClientRect().top < innerHeight) this.#soon();
  }

  /** Marks a UE's broken rules, and the time from which its events were thinned out. */
  annotate(name, notes) {
    Object.assign(this.#ue(name), notes);
    this.#soon();
  }

  /** Zooms to time t and marks it; with a UE's name, also brings that UE into view. */
  reveal(t, name) {
    this.#moment = t;
    if (name) {
      this.#paginate();
      this.#page.value = Math.floor(Math.max(0, this.#order().findIndex((ue) => ue.name === name)) / perPage);
    }
    this.#show(t - 4000, t + 4000);
    if (!name) return;
    this.#chart.scrollIntoView({ block: "center" });
    this.#chart.focus({ preventScroll: true });
  }

  #ue(name) {
    if (!this.#ues.has(name)) this.#ues.set(name, { name, events: [], violations: [] });
    return this.#ues.get(name);
  }

  // Those with broken rules come first, and those that heard nothing last.
  #order() {
    const rank = (ue) => (ue.violations.length ? 0 : ue.events.some((e) => e.sfn !== undefined) ? 1 : 2);
    return [...this.#ues.values()].sort((a, b) => rank(a) - rank(b) || byName(a.name, b.name));
  }

  #paginate() {
    const ues = this.#order();
    const pages = Array.from({ length: Math.ceil(ues.length / perPage) }, (_, i) => ues.slice(i * perPage, (i + 1) * perPage));
    setChoices(this.#page, pages.map((page, i) => [i, page.map((ue) => printable(ue.name)).join(", ")]));
    this.#page.hidden = pages.length < 2;
    return pages[this.#page.selectedIndex] ?? [];
  }

  #range() {
    if (this.#view) return this.#view;
    return this.#live ? { from: this.#end - this.#live, to: this.#end } : this.#whole();
  }

  #whole() {
    return this.#live ? { from: Math.min(this.#begin, this.#end - this.#live), to: this.#end } : { from: 0, to: this.#end * 1.01 };
  }

  #events() {
    return this.#paginate().flatMap((ue) => ue.events.filter((e) => e.event !== "camped")).sort((a, b) => a.t_ms - b.t_ms);
  }

  /** Draws now, which otherwise happens by itself. */
  draw() {
    const ues = this.#paginate();
    const range = this.#range();
    if (!this.#width) return;
    if (!ues.length) {
      replace(this.#chart, h("p", { class: "empty" }, "No UE is logged. Give one “log: all” to see what it decodes."));
      return;
    }
    this.#plot = drawAir({ ...range, ues, cells: this.#cells, story: this.#story, width: this.#width, end: this.#end, cursor: this.#cursor, moment: this.#moment });
    replace(this.#chart, this.#plot.element);
    Object.assign(this.#chart.dataset, range);
    const e = this.#cursor;
    const status = e ? `${this.#story.time(e.t_ms)}, ${printable(e.node)}: ${e.words}` : count(this.#ues.size, "UE");
    if (this.#status.textContent !== status) this.#status.textContent = status;
  }

  #show(from, to) {
    const whole = this.#whole();
    const span = Math.min(Math.max(to - from, narrowest), whole.to - whole.from);
    const start = Math.max(whole.from, Math.min(from, whole.to - span));
    this.#view = from === undefined ? undefined : { from: start, to: start + span };
    this.draw();
  }

  #zoom(factor, at) {
    const { from, to } = this.#range();
    const t = this.#cursor?.t_ms;
    at ??= t >= from && t <= to ? t : (from + to) / 2;
    factor = Math.max(factor, narrowest / (to - from));
    this.#show(at - (at - from) * factor, at + (to - at) * factor);
  }

  #alert() {
    const alerts = this.#events().filter((e) => e.event === "alert");
    return this.#live ? alerts.at(-1) : alerts[0];
  }

  #showAlert() {
    const alert = this.#cursor = this.#alert();
    if (!alert) return;
    const lead = Math.min(this.#story.delay(alert) ?? 2000, 10000) + 200;
    this.#show(alert.t_ms - lead, alert.t_ms + lead / 2 + 800);
  }

  #showSubframes() {
    const { from, to } = this.#range();
    this.#cursor ??= this.#events().find((e) => e.t_ms >= from);
    const at = this.#cursor?.t_ms ?? (from + to) / 2;
    const half = Math.max(5, this.#width / 50);
    this.#show(at - half, at + half);
  }

  #step(by) {
    const events = this.#events();
    const { from, to } = this.#range();
    const i = events.indexOf(this.#cursor);
    this.#cursor = (i < 0 ? events.find((e) => e.t_ms >= from) : events[i + by]) ?? this.#cursor;
    const t = this.#cursor?.t_ms;
    const half = (to - from) / 2;
    if (t < from || t + 1 > to) this.#show(t - half, t + half);
    else this.draw();
  }

  #listen() {
    const chart = this.#chart;
    const keys = {
      ArrowRight: () => this.#step(1), ArrowLeft: () => this.#step(-1), 0: () => this.#show(),
      "+": () => this.#zoom(0.5), "=": () => this.#zoom(0.5), "-": () => this.#zoom(2),
      Enter: () => this.#cursor && this.#onSelect(this.#cursor),
    };
    chart.addEventListener("keydown", (event) => {
      if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      keys[event.key]();
    });
    const timeAt = (event) => this.#plot.timeAt(event.clientX - chart.getBoundingClientRect().left);
    chart.addEventListener("wheel", (event) => {
      if (!this.#plot || !(event.ctrlKey || event.metaKey)) return; // a plain wheel scrolls the page
      event.preventDefault();
      this.#zoom(Math.exp(Math.max(-0.5, Math.min(0.5, event.deltaY / 100))), timeAt(event));
    }, { passive: false });

    let grip;
    chart.addEventListener("pointerdown", (event) => {
      if (!this.#plot || event.button) return;
      grip = { x: event.clientX, t: timeAt(event), hit: this.#plot.eventOf(event.target) };
      chart.setPointerCapture(event.pointerId);
    });
    chart.addEventListener("pointermove", (event) => {
      if (!grip || !(grip.dragged ||= Math.abs(event.clientX - grip.x) > 4)) return;
      const { from, to } = this.#range();
      const shift = grip.t - timeAt(event);
      this.#show(from + shift, to + shift);
    });
    chart.addEventListener("pointerup", () => {
      if (grip?.hit && !grip.dragged) {
        this.#cursor = grip.hit;
        this.draw();
        this.#onSelect(grip.hit);
      }
    });
    chart.addEventListener("lostpointercapture", () => { grip = undefined; });
  }
}
