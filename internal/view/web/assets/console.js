// The live console: the lab as it is now, and the ways to steer it.

import { Air } from "./air.js";
import { ask, follow } from "./api.js";
import { Composer } from "./composer.js";
import { h, replace, section, update } from "./dom.js";
import { printable, prose } from "./format.js";
import { Handset } from "./handset.js";
import { Inspector } from "./inspector.js";
import { Sequence } from "./sequence.js";
import { SignIn } from "./signin.js";
import { Story } from "./story.js";
import { roleOf, Topology } from "./topology.js";
import { Warnings } from "./warnings.js";

const keep = { rows: 1000, perUE: 1500 };
const airSpan = 30000; // ms

const main = document.querySelector("main");
const connection = h("span", { id: "connection", class: "pill", role: "status" }, "Connecting");
const daemons = h("ul", { id: "daemons", class: "tools", "aria-label": "Daemons" });
const problems = h("div", { id: "troubles", class: "stack", role: "status" });
const signIn = new SignIn();
const inspector = new Inspector(new Story({ wallClock: true }), (e) => ask(`messages/${e.pdu}`).catch(({ message }) => ({ error: message })));
const topology = new Topology();
const composer = new Composer();
const warnings = new Warnings();
const slots = { handset: h("div"), history: h("div", { class: "stack" }) };
const lab = h("div", { id: "lab", class: "stack", hidden: true },
  h("div", { class: "split" },
    h("div", { class: "stack" }, topology.element, h("div", { class: "pair" }, composer.element, warnings.element)), slots.handset),
  slots.history);
replace(main,
  h("header", { class: "bar" }, h("h1", {}, "pwslab ", h("span", {}, "console")), connection, daemons),
  problems, signIn.element, lab, inspector.element);

let views, snapshot, state, ending;

// A console that has restarted tells the daemons' history again, so the views begin anew.
function begin(boot) {
  const story = new Story({ wallClock: true });
  inspector.story = story;
  const onSelect = (e) => inspector.show(e);
  const sequence = new Sequence(story, { onSelect, keep: keep.rows, follow: true });
  const air = new Air(story, { onSelect, keep: keep.perUE, live: airSpan });
  const handset = new Handset(story);
  replace(slots.handset, handset.element);
  replace(slots.history, section("sequence", "Messages", sequence.tools, sequence.element), section("air", "On the air", air.tools, air.element));
  views = { boot, story, sequence, air, handset };
  ending = undefined;
}

function showSnapshot() {
  for (const n of snapshot.nodes) views.story.setCells(n.name, n.cells);
  for (const w of snapshot.warnings) views.story.name(w);
  const lanes = snapshot.kinds.flatMap((kind) => snapshot.nodes.filter((n) => n.role === kind.name).map((n) => ({ name: n.name, role: roleOf(n, kind) })));
  views.sequence.setLanes(lanes, true);
  topology.show(snapshot, views.story);
  warnings.show(snapshot, views.story);
  composer.show(snapshot);
}

const problem = (title, text) => h("p", { class: "problem" }, h("b", {}, `✕ ${title} `), text);

function showStatus() {
  const live = state === "live" && !ending;
  const [words, tone] = ending ? ["■ Ended", ""] : { live: ["● Live", "good"], lost: ["✕ Reconnecting", "bad"] }[state] ?? ["Locked", ""];
  connection.className = `pill ${tone}`;
  update(connection, words);
  const known = live ? snapshot.daemons : [];
  update(daemons, known.map((d) =>
    h("li", { class: `pill ${d.reached ? "" : "bad"}` }, h("i", { role: "img", "aria-label": d.reached ? "reached" : "not reached" }, d.reached ? "✓ " : "✕ "), printable(d.name))));
  update(problems,
    ending && h("p", { class: `problem ${ending.passed ? "good" : "bad"}` },
      h("b", {}, ending.passed ? "✓ The run has passed. " : "✕ The run has failed. "), "Its report.html has the whole of it."),
    !ending && state === "lost" && problem("The console cannot be reached.", "This page is out of date, and keeps trying."),
    live && snapshot.problem && problem("Waiting for a lab.", prose(snapshot.problem)),
    known.filter((d) => d.failure).map((d) => problem(`No contact with ${printable(d.name)}.`, `The console keeps trying: ${printable(d.failure)}`)));
  lab.hidden = !snapshot?.nodes.length || !["live", "lost"].includes(state);
  lab.classList.toggle("stale", !live && !ending);
  lab.classList.toggle("ended", Boolean(ending));
}

follow((line) => {
  if (line.boot !== views?.boot) begin(line.boot);
  composer.prepare();
  const wasEnding = ending;
  if (line.picture && (!ending || line.picture.daemons.every((d) => d.reached))) {
    snapshot = line.picture;
    showSnapshot();
  }
  for (const e of line.events) {
    for (const view of [views.story, views.sequence, views.air, views.handset]) view.add(e);
    if (line.now - e.t_ms < 2000) topology.flash(e);
    if (e.event === "run_end") ending = e;
  }
  if (!ending) views.air.advance(line.now);
  if (line.picture || ending !== wasEnding) showStatus();
}, (now) => {
  if (now === state && now !== "refused") return;
  state = now;
  signIn.show(state);
  if (now !== "live") showStatus(); // else the snapshot follows
});
