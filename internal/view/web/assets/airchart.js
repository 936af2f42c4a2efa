// Draws one picture of the air timeline.

import { svg } from "./dom.js";
import { abridge, clip, printable, seconds, ticks } from "./format.js";
import { warningKey } from "./story.js";

const axisHeight = 30;
const titleHeight = 28;
const laneHeight = 26;
const markHeight = 16;
const periodHeight = 9;
const maxWarningLanes = 8;
const sibs = new Set(["sib10", "sib11", "sib12"]);

/** Returns the picture, with ways to find the time at an x and the event of an element. */
export function drawAir(scene) {
  const { from, to, width } = scene;
  const left = width < 600 ? 62 : 150;
  const scale = (width - left) / (to - from);
  const plot = { ...scene, left, scale, x: (t) => left + (Math.min(to, Math.max(from, t)) - from) * scale, events: new Map() };
  const parts = [];
  let y = axisHeight;
  for (const ue of scene.ues) y = drawUE(plot, ue, y, parts);
  const element = svg("svg", { width, height: y, "aria-hidden": "true" }, drawAxis(plot, y), parts,
    scene.moment >= from && scene.moment <= to && svg("line", { class: "moment", x1: plot.x(scene.moment), x2: plot.x(scene.moment), y1: axisHeight - 6, y2: y }));
  return { element, timeAt: (x) => from + (x - left) / scale, eventOf: (target) => plot.events.get(target.closest(".mark")) };
}

function drawAxis({ from, to, x, scale, ues, width, left, story }, height) {
  const line = (t, kind) => svg("line", { class: kind, x1: x(t), x2: x(t), y1: axisHeight - 4, y2: height });
  const heard = ues.flatMap((ue) => ue.events.findLast((e) => e.sfn !== undefined) ?? [])[0];
  if (scale < 12 || !heard) {
    return ticks(from, to, 80 / scale).map((t) =>
      [line(t, "grid"), x(t) < width - 20 && svg("text", { class: "tick", x: x(t), y: 18 }, story.tick(t))]);
  }
  // A live cell's frames need not begin at time 0, so count from one that a UE saw.
  const place = (t) => (((t - heard.t_ms + heard.sfn * 10 + heard.subframe) % 10240) + 10240) % 10240;
  return [svg("text", { class: "lane-name", x: 0, y: 24 }, left > 100 ? "subframe" : "subfr."), ticks(from, to, 1).map((t) => [
    line(t, place(t) % 10 ? "grid" : "grid frame"),
    t + 1 <= to && svg("text", { class: "tick", x: x(t + 0.5), y: 24 }, place(t) % 10),
    place(t) % 10 === 0 && svg("text", { class: "tick start", x: x(t), y: 10 }, `SFN ${place(t) / 10} · ${story.time(t)}`),
  ])];
}

function drawUE(plot, ue, top, parts) {
  const { story, width, left, x } = plot;
  const cells = [...new Set(ue.events.map((e) => e.cell).filter(Boolean))];
  const lanes = lanesOf(ue, story);
  const where = cells.length ? ` in ${cells.slice(0, 4).map(printable).join(", then ")}` : "";
  parts.push(svg("rect", { class: "band", x: 0, y: top, width, height: titleHeight - 4, rx: 5 }),
    svg("text", { class: "ue-name", x: 8, y: top + 16 }, printable(ue.name), svg("tspan", {}, where, !lanes.length && " · decoded no warning")));
  let y = top + titleHeight;
  for (const lane of lanes) {
    if (lane.warning) y += periodHeight; // room for the periods' names
    parts.push(
      lane.warning && drawPeriods(plot, ue, lane, y),
      svg("line", { class: "baseline", x1: left, x2: width, y1: y + laneHeight, y2: y + laneHeight }),
      svg("text", { class: "lane-name", x: 8, y: y + 17 }, lane.name, left > 100 && lane.note && svg("tspan", { dx: 6 }, abridge(lane.note, 13))),
      drawMarks(plot, lane, y + (laneHeight - markHeight) / 2));
    y += laneHeight;
  }
  if (ue.cutAt <= plot.to) {
    parts.push(svg("rect", { class: "cut", x: x(ue.cutAt), y: top + titleHeight, width: width - x(ue.cutAt), height: y - top - titleHeight }),
      svg("text", { class: "tick end", x: width - 6, y: top + 16 }, `thinned out from ${seconds(ue.cutAt)}`));
  }
  for (const v of ue.violations.filter(({ t_ms }) => t_ms >= plot.from && t_ms <= plot.to)) {
    parts.push(svg("line", { class: "violation", x1: x(v.t_ms + 0.5), x2: x(v.t_ms + 0.5), y1: top + titleHeight, y2: y - laneHeight }));
  }
  return y + 8;
}

function lanesOf(ue, story) {
  const lanes = new Map();
  const put = (key, order, lane, e) => (lanes.get(key) ?? lanes.set(key, { ...lane, order, events: [] }).get(key)).events.push(e);
  let warnings = 0;
  for (const e of ue.events) {
    if (e.event === "paging") put("paging", 0, { name: "Paging" }, e);
    else if (e.event === "sib1") put("sib1", 1, { name: "SIB1" }, e);
    else if (sibs.has(e.event)) {
      const key = e.event + warningKey(e);
      const name = e.event.toUpperCase();
      const sib = Number(e.event.slice(3));
      if (lanes.has(key) || warnings++ < maxWarningLanes) put(key, sib, { name, note: story.warning(e), warning: warningKey(e), sib }, e);
      else put(e.event, sib + 0.5, { name, note: "others" }, e);
    } else if (e.event === "duplicate") put("duplicates", 19, { name: "Ignored", note: "repeats" }, e);
    else if (e.event !== "camped" || e !== ue.events[0]) put("user", 20, { name: "User" }, e);
  }
  for (const v of ue.violations) put("rules", 21, { name: "Rules" }, v);
  return [...lanes.values()].sort((a, b) => a.order - b.order);
}

// Shades the time that a lane's warning was on the air, one stripe for each repetition period.
function drawPeriods({ cells, from, to, end, x, scale }, ue, lane, y) {
  const stripe = (a, b, kind) => svg("rect", { class: `period ${kind}`, x: x(a), y: y + 1 - periodHeight, width: Math.max(0, x(b) - x(a) - 1), height: laneHeight + periodHeight - 1 });
  return [...new Set(lane.events.map((e) => e.cell))].flatMap((cell) => cells.get(cell) ?? [])
    .filter(({ start }) => start.sib === lane.sib && warningKey(start) === lane.warning)
    .map(({ start, end: last }) => {
      const t0 = start.t_ms;
      const t1 = last?.t_ms ?? end;
      const period = start.sib === 10 ? 0 : start.repeat_ms;
      if (period * scale < 6) return stripe(t0, t1, "");
      const stripes = [];
      for (let k = Math.max(0, Math.floor((from - t0) / period)); t0 + k * period < Math.min(t1, to); k++) {
        const a = t0 + k * period;
        const b = Math.min(t1, t0 + (k + 1) * period);
        stripes.push(stripe(a, b, k % 2 ? "odd" : ""),
          x(b) - x(a) > 60 && svg("text", { class: "tick start period-name", x: x(a) + 4, y: y + 1.5 }, `period ${k + 1}`));
      }
      return stripes;
    });
}

function labelOf(e) {
  switch (e.event) {
    case "paging": return [e.etws && "E", e.cmas && "C"].filter(Boolean).join("") || "–";
    case "sib1": return e.scheduled?.join(" ") || "–";
    case "sib10": return "P";
    case "sib11":
    case "sib12": return String(e.segment);
    case "alert": return `✓ ${printable(e.kind)} alert`;
    case "camped": return `→ ${clip(printable(e.cell), 16)}`;
    case "violation": return `✕ ${printable(e.rule)}`;
    default: return printable(e.event);
  }
}

// A mark begins at its subframe. It carries its label if that fits before the next one.
function drawMarks({ from, to, x, scale, story, cursor, events, width }, lane, y) {
  const visible = lane.events.filter((e) => e.t_ms + 1 > from && e.t_ms <= to).sort((a, b) => a.t_ms - b.t_ms);
  const room = (i) => {
    const next = visible.slice(i + 1, i + 9).find((n) => n.t_ms > visible[i].t_ms);
    return (next ? x(next.t_ms) - 1 : width) - x(visible[i].t_ms);
  };
  const widthOf = (label) => label.length * 6.4 + 5;
  // With only some segments numbered, the others would seem to be missing.
  const crowded = lane.warning && visible.filter((e, i) => room(i) < widthOf(labelOf(e))).length > 1 + visible.length / 5;
  let drawnTo = -1;
  return visible.map((e, i) => {
    const at = x(e.t_ms);
    const label = labelOf(e);
    if (at < drawnTo && e !== cursor && e.event !== "alert") return undefined; // under the last mark
    const needed = widthOf(label);
    const fits = !crowded && room(i) >= needed;
    const size = Math.max(scale - 1, fits ? needed : 2.5);
    drawnTo = at + Math.min(size, fits ? size : 1);
    const text = e.event === "violation" ? printable(e.text) : e.words;
    const mark = svg("g", { class: `mark ${e.event} ${e.scheduled?.length === 0 ? "none" : ""} ${e === cursor ? "cursor" : ""}` },
      svg("title", {}, `${story.time(e.t_ms)}: ${text}`),
      svg("rect", { class: "target", x: at - 3, y: y - 4, width: size + 6, height: markHeight + 8 }),
      svg("rect", { class: "box", x: at, y, width: size, height: markHeight, rx: fits ? 3 : 1 }),
      fits && svg("text", { x: at + size / 2, y: y + 12 }, label));
    events.set(mark, e);
    return mark;
  });
}
