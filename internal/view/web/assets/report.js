// The report of one run, drawn from the data in its page.

import { Air } from "./air.js";
import { h, replace, section, setChoices } from "./dom.js";
import { printable, prose } from "./format.js";
import { Handset } from "./handset.js";
import { Inspector } from "./inspector.js";
import { CellMap } from "./map.js";
import { masthead, reach, verdicts } from "./outcome.js";
import { Sequence } from "./sequence.js";
import { Story } from "./story.js";

const data = JSON.parse(document.getElementById("data").textContent);
const { summary } = data;
const warnings = Object.entries(summary.warnings).sort(([, a], [, b]) => a.submitted_ms - b.submitted_ms);

const story = new Story();
const inspector = new Inspector(story, (e) => data.messages[e.pdu]);
const onSelect = (e) => inspector.show(e);
const sequence = new Sequence(story, { onSelect });
const air = new Air(story, { onSelect });
const handset = new Handset(story);

const alerted = data.events.some((e) => e.event === "alert");
sequence.setLanes(data.lanes, alerted);
for (const { name, cells } of data.lanes) story.setCells(name, cells);
for (const e of data.events) for (const view of [story, sequence, air, handset]) view.add(e);
air.advance(summary.duration_ms);
for (const { ue, t_ms } of data.thinned) air.annotate(ue, { cutAt: t_ms });
for (const { ue, violations = [] } of summary.checks) {
  if (data.ues.includes(ue)) air.annotate(ue, { violations: violations.map((v) => ({ ...v, node: ue, event: "violation", words: `Broken rule: ${printable(v.rule)}` })) });
}
if (!alerted) { // UEs that log nothing still show what was sent
  for (const [, w] of warnings.filter(([, { ues_alerted }]) => ues_alerted > 0)) {
    handset.add({ ...w, event: "alert", asSent: true, node: "As sent to UEs that are not logged", t_ms: w.submitted_ms, heading: data.headings[w.message_id] });
  }
}

function reveal(t, { step, ue }) {
  air.reveal(t, ue);
  if (!ue) sequence.reveal(t, step);
}

function mapSection() {
  const map = new CellMap();
  const show = () => {
    const [name, warning] = warnings[choice.selectedIndex] ?? [];
    const state = (c) => (c.failed?.includes(name) ? "failed" : c.broadcast?.includes(name) ? "broadcast" : "idle");
    map.show(summary.network.map.map((c) => ({ ...c, state: state(c) })), warning?.shapes);
  };
  const choice = h("select", { "aria-label": "Warning to map", hidden: warnings.length < 2, onchange: show });
  setChoices(choice, warnings.map(([name], i) => [i, printable(name)]));
  show();
  return section("map", "Map", choice, map.element);
}

const notes = (id, title, lines) => lines?.length > 0 &&
  section(id, title, undefined, h("ul", { class: "notes" }, lines.map((line) => h("li", {}, prose(line)))));

replace(document.querySelector("main"),
  masthead(data),
  summary.error && h("p", { class: "problem" }, h("b", {}, "✕ The run ended early: "), prose(summary.error)),
  h("div", { class: "split" },
    h("div", { class: "stack" },
      warnings.slice(0, 3).map(([name, w]) => reach(name, w, data.headings[w.message_id])),
      warnings.length > 3 && h("details", { class: "more" }, h("summary", {}, `${warnings.length - 3} more`),
        h("div", { class: "stack" }, warnings.slice(3).map(([name, w]) => reach(name, w, data.headings[w.message_id])))),
      section("steps", "Steps", undefined, verdicts(data, reveal))),
    handset.element),
  notes("notices", "Notices", summary.notices),
  notes("summarised", "This report summarises", data.omissions),
  section("sequence", "Messages", sequence.tools, sequence.element),
  data.ues.length > 0 && section("air", "On the air", air.tools, air.element),
  summary.network.map?.length > 0 && mapSection(),
  inspector.element);
sequence.draw();
handset.draw();
