// The parts of a report that come from the summary: the verdict, each warning's reach, the steps.

import { button, h } from "./dom.js";
import { count, duration, number, printable, prose, seconds, serial } from "./format.js";
import { Histogram } from "./histogram.js";

/** The head of a log that has no summary, such as a daemon's. */
function logMasthead(s) {
  return h("header", { class: "masthead" },
    h("div", {},
      h("p", { class: "brand" }, h("b", {}, "pwslab"), " report of ", printable(s.file)),
      h("h1", {}, printable(s.name)),
      h("p", { class: "muted" }, `${duration(s.duration_ms - (s.start_ms ?? 0))} of a log without a summary, such as a daemon's. It has no steps, figures or verdict.`)));
}

export function masthead({ summary: s, totals, unjudged }) {
  if (unjudged) return logMasthead(s);
  const { network: n } = s;
  const facts = [count(totals.mmes, "MME"), count(n.enbs, "eNB"), count(n.cells, "cell"), count(n.ues, "UE"),
    `${duration(s.duration_ms - (s.start_ms ?? 0))} of ${s.live ? "real" : "virtual"} time`, `seed ${totals.seed}`];
  const failedChecks = totals.checks - totals.checks_passed;
  return h("header", { class: "masthead" },
    h("div", {},
      h("p", { class: "brand" }, h("b", {}, "pwslab"), " report of ", printable(s.file)),
      h("h1", {}, printable(s.name || s.file)),
      s.description && h("p", { class: "description" }, prose(s.description.trim())),
      h("p", { class: "muted" }, facts.join(" · "))),
    h("div", { id: "verdict", class: `verdict ${s.passed ? "good" : "bad"}` },
      h("b", {}, s.passed ? "✓ Passed" : "✕ Failed"),
      h("span", {}, `${number(totals.steps_passed)} of ${count(totals.steps, "step")} passed`),
      failedChecks > 0 && h("span", {}, `${count(failedChecks, "log check")} failed`)));
}

const figure = (value, label, tone = "") => h("div", { class: `figure ${tone}` }, h("b", {}, value), h("span", {}, label));

/** How long it took to reach half, 95% and all of the UEs in the area. */
function shares({ reach_ms: r, ues_alerted }) {
  if (r.p100 !== null && r.p50 === r.p100) return figure(seconds(r.p100), ues_alerted > 1 ? "from sending to the last alert" : "from sending to the alert");
  return [[r.p50, "half"], [r.p95, "95%"], [r.p100, "all"]].map(([ms, share]) =>
    (ms === null ? figure("never", `${share} reached`, "warn") : figure(seconds(ms), `${share} within`)));
}

export function reach(name, w, heading) {
  const { latency_ms: delay } = w;
  const others = w.cells_failed - (w.failed_cells?.length ?? 0);
  const of = (part, whole) => [number(part), h("small", {}, ` of ${number(whole)}`)];
  return h("section", { class: "card reach" },
    h("header", {}, h("h2", {}, printable(name)), h("span", { class: "muted" }, `${heading} · identifier ${w.message_id} · serial ${serial(w.serial)}`)),
    h("div", { class: "figures" },
      figure(of(w.ues_alerted, w.ues_in_area), "UEs alerted", w.ues_alerted < w.ues_in_area ? "warn" : ""),
      figure(of(w.cells, w.cells_in_area), "cells broadcast it", w.cells < w.cells_in_area ? "warn" : ""),
      w.ues_alerted > 0 && shares(w),
      w.overshoot && [
        figure(of(w.overshoot.missed_inside, w.overshoot.ues_inside), "missed inside the shape", w.overshoot.missed_inside > 0 ? "warn" : ""),
        figure(number(w.overshoot.alerted_outside), "alerted outside it", w.overshoot.alerted_outside > 0 ? "warn" : "")],
      w.overshoot?.ues_unplaced > 0 && figure(number(w.overshoot.ues_unplaced), "without a position")),
    w.ues_alerted > 0 && new Histogram(delay, { primary: Boolean(w.type) }).element,
    w.type === "test" && !w.ues_alerted && h("p", { class: "muted" }, "A UE does not show a test."),
    w.external_enbs > 0 && h("p", { class: "muted" }, `What ${count(w.external_enbs, "external eNB")} broadcast cannot be seen from here.`),
    !w.delivered && !w.external_enbs && h("p", { class: "problem" }, h("b", {}, "✕ Not delivered. "), "No cell broadcast it. An MME's acceptance only means that it took the request."),
    w.cells_failed > 0 && h("p", { class: "problem failed-cells" }, h("b", {}, `✕ ${count(w.cells_failed, "cell")} failed: `),
      (w.failed_cells ?? []).map(printable).join(", "), others > 0 && ` and ${number(others)} more`),
    w.why_not && whyNot(w.why_not));
}

/** A row for each cause: how many UEs, why, and which. */
function whyNot(silences) {
  const row = ({ ues, cells, reason, names = [], fleets = {}, not_counted }) => {
    const who = [
      cells > 0 && ues > 0 && `in ${count(cells, "cell")}`,
      ...Object.entries(fleets).map(([fleet, n]) => `${number(n)} of fleet ${printable(fleet)}`),
      names.length > 0 && names.map(printable).join(", ") + (ues > names.length ? ` and ${number(ues - names.length)} more` : ""),
      not_counted && "not counted as in the area"];
    return h("tr", { class: not_counted ? "muted" : "" },
      h("th", { scope: "row" }, ues > 0 ? count(ues, "UE") : count(cells, "cell")),
      h("td", {}, printable(reason[0].toUpperCase() + reason.slice(1)), h("div", { class: "muted who" }, who.filter(Boolean).join(" · "))));
  };
  return h("table", { class: "why-not" }, h("caption", {}, "Why not?"), h("tbody", {}, silences.map(row)));
}

const marks = { pass: ["✓", "good", "passed"], fail: ["✕", "bad", "failed"], skipped: ["–", "muted", "skipped"] };

function item(verdict, text, action, ...detail) {
  const [sign, tone, word] = marks[verdict] ?? marks.skipped;
  return h("li", { class: verdict }, h("i", { class: tone, role: "img", "aria-label": word }, sign), h("div", {}, text, detail), action);
}

/** The steps and log checks. reveal(t, {step, ue}) leads to a moment. */
export function verdicts({ summary: s, totals }, reveal) {
  const moment = (t, target, failed) =>
    button(failed ? `Show ${seconds(t)}` : seconds(t), () => reveal(t, target), { class: failed ? "" : "link", title: "Show this moment" });
  const broken = s.checks.filter((c) => !c.passed || c.violations?.length);
  const clean = totals.checks_passed - broken.filter((c) => c.passed).length;
  return h("ol", { class: "steps" },
    s.steps.map((step) => item(step.verdict, h("code", {}, printable(step.text)),
      step.verdict !== "skipped" && moment(step.t_ms, { step: step.passed ? 0 : step.step }, !step.passed),
      step.verdict === "fail" && h("pre", {}, `${printable(s.file)}:${step.line}: `, prose(step.detail)))),
    broken.map((c) => item(c.passed ? "pass" : "fail", `Log check${c.ue ? ` of ${printable(c.ue)}` : ""}`, undefined,
      c.detail && h("pre", {}, prose(c.detail)),
      h("ul", { class: "violations" }, (c.violations ?? []).map((v) =>
        h("li", {}, h("span", {}, h("b", {}, printable(v.rule)), v.expected && " (expected)", `: ${printable(v.text)}`), moment(v.t_ms, { ue: c.ue }, true)))))),
    clean > 0 && item("pass", `Log check of ${count(clean, "UE")}: no rule of paging or SIB timing is broken`));
}
