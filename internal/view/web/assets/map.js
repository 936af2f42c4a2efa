// A plain map of cells and a warning's area, with no background.

import { h, onWidth, replace, svg } from "./dom.js";
import { clip, count, number, printable, roundUp } from "./format.js";

const metresPerDegree = 111320;
const margin = 28;
const states = { broadcast: "broadcast it", failed: "failed", idle: "did not broadcast it" };

export class CellMap {
  #cells = []; #area = {};
  #width = 0;
  #picture = h("div", { class: "map", role: "img" });
  #legend = h("p", { class: "legend" });

  constructor() {
    this.element = h("div", {}, this.#picture, this.#legend);
    onWidth(this.#picture, (width) => {
      this.#width = width;
      this.#draw();
    });
  }

  /** cells are {name, at, radius, state}, where state is "broadcast", "failed" or "idle"; area has polygons, their holes, and circles. */
  show(cells, area = {}) {
    this.#cells = cells;
    this.#area = area;
    this.#draw();
  }

  #draw() {
    const [cells, width, { polygons = [], circles = [], holes = [] }] = [this.#cells, this.#width, this.#area];
    if (!width || !cells.length) return;
    const height = Math.min(440, width);
    const discs = [...cells, ...circles.map((c) => ({ at: c.centre, radius: c.radius })), ...polygons.flat().map((at) => ({ at, radius: 0 }))];
    const { place, scale } = project(discs, width, height);
    const disc = (kind, at, radius) => svg("circle", { class: kind, cx: place(at)[0], cy: place(at)[1], r: radius * scale });
    const bar = roundUp(60 / scale);
    const size = cells.length > 300 ? 2.5 : 5;
    replace(this.#picture, svg("svg", { width, height },
      cells.map((c) => c.radius * scale > size && disc(`coverage ${c.state}`, c.at, c.radius)),
      polygons.map((ring, i) => holes[i]?.length
        ? svg("path", { class: "area", d: [ring, ...holes[i]].map((r) => `M${r.map(place).join(" ")}Z`).join("") })
        : svg("polygon", { class: "area", points: ring.map(place).join(" ") })),
      circles.map((c) => disc("area", c.centre, c.radius)),
      cells.toSorted((a, b) => (a.state === "failed") - (b.state === "failed")).map((c) =>
        svg("g", { transform: `translate(${place(c.at)})` }, svg("title", {}, `${printable(c.name)} ${states[c.state]}`), symbol(c.state, size))),
      labels(cells, place),
      svg("path", { class: "scale", d: `M14 ${height - 20}v6h${bar * scale}v-6` }),
      svg("text", { class: "tick start", x: 20, y: height - 20 }, bar >= 1000 ? `${number(bar / 1000)} km` : `${bar} m`),
      svg("text", { class: "tick end", x: width - 12, y: 20 }, "N ↑")));

    const key = (shape, text) => h("span", {}, svg("svg", { width: 16, height: 16, viewBox: "-8 -8 16 16", "aria-hidden": "true" }, shape), text);
    const tally = Object.entries(states).map(([state, words]) => [state, cells.filter((c) => c.state === state).length, words]).filter(([, n]) => n);
    this.#picture.setAttribute("aria-label", `Map: ${tally.map(([, n, words]) => `${count(n, "cell")} ${words}`).join(", ")}.`);
    replace(this.#legend, tally.map(([state, n, words]) => key(symbol(state, 5), `${count(n, "cell")} ${words}`)),
      polygons.length + circles.length > 0 && key(svg("rect", { class: "area", x: -7, y: -6, width: 14, height: 12 }), "the warning's area"));
  }
}

function symbol(state, r) {
  return state === "failed"
    ? svg("path", { class: "site failed", d: "M-5 -5L5 5M5 -5L-5 5" })
    : svg("circle", { class: `site ${state}`, r });
}

// Names the cells of a small network, leaving out a name that would cover another.
function labels(cells, place) {
  const taken = [];
  return cells.length <= 40 && cells.map((c) => {
    const [[x, y], name] = [place(c.at), clip(printable(c.name), 24)];
    if (taken.some(([tx, ty, length]) => Math.abs(ty - y) < 14 && Math.abs(tx - x) < (length + name.length) * 3.6)) return undefined;
    taken.push([x, y, name.length]);
    return svg("text", { class: "tick name", x, y: y - 10 }, name);
  });
}

// An equirectangular projection that fits all discs. Longitudes count from the
// first one, so that a network across the date line stays in one piece.
function project(discs, width, height) {
  const least = (f) => discs.reduce((m, d) => Math.min(m, f(d)), Infinity);
  const middle = (least((d) => d.at.lat) - least((d) => -d.at.lat)) / 2;
  const east = (p) => (((p.lon - discs[0].at.lon + 540) % 360) - 180) * Math.cos((middle * Math.PI) / 180) * metresPerDegree;
  const south = (p) => -p.lat * metresPerDegree;
  const [[x0, x1], [y0, y1]] = [east, south].map((f) => [least((d) => f(d.at) - d.radius), -least((d) => -f(d.at) - d.radius)]);
  const scale = Math.min((width - 2 * margin) / Math.max(x1 - x0, 500), (height - 2 * margin) / Math.max(y1 - y0, 500));
  return { scale, place: (p) => [width / 2 + (east(p) - (x0 + x1) / 2) * scale, height / 2 + (south(p) - (y0 + y1) / 2) * scale] };
}
