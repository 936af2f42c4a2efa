// The form that sends a warning, or uploads a CAP message.

import { ask } from "./api.js";
import { filePicker, h, replace, section, setChoices } from "./dom.js";
import { count, number, printable } from "./format.js";
import { Orders } from "./order.js";

const example = "This is a drill. A dam has failed upstream. Leave the riverbanks and go uphill now.";
const field = (label, control, kind) => h("label", { class: kind }, h("span", {}, label), control);

export class Composer {
  #orders = new Orders();
  #identifiers = [];
  #prepared = false;
  #measured = 0; // counts requests, so that a late answer is dropped
  #kind = h("select", { name: "kind", onchange: () => this.#adapt() });
  #area = h("select", { name: "area" });
  #from = h("select", { name: "from" });
  #text = h("textarea", { name: "text", rows: 3, dir: "auto", "aria-label": "Text", "aria-describedby": "size", oninput: () => this.#measure() }, example);
  #language = h("input", { name: "language", value: "en", size: 3, oninput: () => this.#measure() });
  #repeat = h("input", { name: "repeat", type: "number", min: 1, value: 5, required: true });
  #broadcasts = h("input", { name: "broadcasts", type: "number", min: 0, max: 65535, value: 12, required: true, title: "0 is until stopped" });
  #size = h("p", { id: "size", class: "muted" });
  #defined = [];

  constructor() {
    const submit = (event) => {
      event.preventDefault();
      this.#send();
    };
    this.element = section("composer", "Send a warning", undefined, h("form", { onsubmit: submit },
      h("div", { class: "fieldrow" }, field("Kind", this.#kind, "wide"), field("Area", this.#area), field("CBC", this.#from)),
      this.#text, this.#size,
      h("div", { class: "fieldrow" }, field("Language", this.#language), field("Repeat every (s)", this.#repeat), field("Broadcasts", this.#broadcasts)),
      h("div", { class: "tools" }, h("button", { id: "send", class: "primary" }, "Send warning"),
        filePicker("Upload CAP…", (file) => this.#orders.give("cap", file, { name: file.name, from: this.#from.value }))),
      this.#orders.element));
  }

  /** Asks for the kinds of warning, unless it has them or is waiting for them. */
  async prepare() {
    if (this.#prepared) return;
    this.#prepared = true;
    this.#identifiers = await ask("identifiers").catch(() => []);
    this.#prepared = this.#identifiers.length > 0;
    this.#offerKinds();
    this.#measure();
  }

  show({ nodes, defined = [] }) {
    const cells = nodes.flatMap((n) => n.cell_states ?? []);
    const tacs = [...new Set(cells.map((c) => c.tac))].sort((a, b) => a - b);
    const areas = [["", "Everywhere"], ...tacs.map((tac) => [JSON.stringify({ tacs: [tac] }), `TAC ${tac}`]),
      ...nodes.flatMap((n) => n.cells ?? []).map((cell) => [JSON.stringify({ cells: [cell] }), `Cell ${printable(cell)}`])];
    // A chosen area stays while its daemon is away, or the warning would go everywhere.
    if (this.#area.value && !areas.some(([value]) => value === this.#area.value)) areas.push([this.#area.value, this.#area.selectedOptions[0].textContent]);
    setChoices(this.#area, areas);
    setChoices(this.#from, nodes.filter((n) => n.role === "cbc" && !n.external).map((n) => [n.name, printable(n.name)]));
    this.#from.parentElement.hidden = this.#from.length < 2;
    this.#defined = defined;
    this.#offerKinds();
  }

  #offerKinds() {
    if (!this.#identifiers.length) return;
    setChoices(this.#kind, [...this.#identifiers.map((i) => [i.message_id, `${i.heading} (${i.message_id})`]),
      ...this.#defined.map((d) => [`=${d.name}`, `As configured: ${printable(d.name)}`])]);
  }

  #configured() {
    return this.#defined.find((d) => `=${d.name}` === this.#kind.value);
  }

  #adapt() {
    const configured = this.#configured();
    for (const control of [this.#area, this.#text, this.#language, this.#repeat, this.#broadcasts]) control.disabled = Boolean(configured);
    if (configured) {
      this.#text.dataset.own ??= this.#text.value;
      this.#text.value = configured.text ?? "";
    } else if ("own" in this.#text.dataset) {
      this.#text.value = this.#text.dataset.own;
      delete this.#text.dataset.own;
    }
    this.#measure();
  }

  // The server counts, with the code that will encode the text.
  async #measure() {
    const turn = ++this.#measured;
    const size = await ask("measure", { text: this.#text.value, language: this.#language.value.trim() }).catch(() => undefined);
    if (turn !== this.#measured) return;
    const forced = size?.forced && `U+${size.forced.codePointAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
    replace(this.#size, size && [
      `${count(size.characters, "character")} · ${number(size.pages)} of ${size.max_pages} pages · ${size.ucs2 ? "UCS2" : "GSM 7-bit"}`,
      forced && [", because of “", h("bdi", {}, printable(size.forced)), `” (${forced}) at ${number(size.forced_at)}`],
      size.problem && h("b", { class: "bad" }, `✕ ${printable(size.problem)}`)]);
  }

  #send() {
    const from = this.#from.value;
    const configured = this.#configured();
    if (configured) return this.#orders.give("warnings", new Blob(), { from, name: configured.name });
    const { message_id, type } = this.#identifiers.find((i) => String(i.message_id) === this.#kind.value) ?? {};
    const text = this.#text.value;
    return this.#orders.give("warnings", {
      message_id, type, report: true, area: this.#area.value ? JSON.parse(this.#area.value) : undefined,
      ...text && { text, language: this.#language.value.trim() || undefined, repeat: `${this.#repeat.valueAsNumber}s`, broadcasts: this.#broadcasts.valueAsNumber },
    }, { from });
  }
}
