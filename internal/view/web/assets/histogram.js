// The distribution of the delay to each UE's first alert.

import { h, onWidth, replace, svg } from "./dom.js";
import { count, duration, number, seconds, ticks } from "./format.js";

const primaryLimit = 4000; // TS 22.268 5.2
const height = 124;
const top = 22;
const bottom = 22;
const margin = 12;

export class Histogram {
  #bins; #binWidth; #primary;
  #width = 0;

  /** Takes the latency_ms of a summary. Only a warning with a primary notification has a limit. */
  constructor({ histogram = [], bin_width = 100 }, { primary }) {
    this.#primary = primary;
    this.#bins = [...histogram];
    this.#binWidth = bin_width;
    this.element = h("div", { class: "histogram", role: "img" });
    onWidth(this.element, (width) => {
      this.#width = width;
      this.#draw();
    });
  }

  #draw() {
    const bins = this.#bins;
    const binWidth = this.#binWidth;
    const width = this.#width;
    const primary = this.#primary;
    const limit = primary ? primaryLimit : Infinity;
    const span = Math.max(primary ? limit * 1.15 : 1000, bins.length * binWidth * 1.05);
    const x = (t) => margin + (t / span) * (width - 2 * margin);
    const base = height - bottom;
    const most = Math.max(1, ...bins);
    const total = (list) => list.reduce((a, b) => a + b, 0);
    const over = total(bins.filter((_, i) => i * binWidth >= limit));
    const flip = primary && x(limit) > width / 2;
    this.element.setAttribute("aria-label", `Delays of ${count(total(bins), "UE")} that alerted${primary ? `; ${number(over)} took 4 seconds or more` : ""}.`);
    replace(this.element, svg("svg", { width, height },
      primary && svg("rect", { class: "beyond", x: x(limit), y: top, width: x(span) - x(limit), height: base - top }),
      bins.map((n, i) => {
        const tall = Math.max(2, (n / most) * (base - top - 4));
        return n > 0 && svg("rect", {
          class: i * binWidth >= limit ? "bar over" : "bar",
          x: x(i * binWidth), y: base - tall, width: Math.max(bins.filter(Boolean).length < 8 ? 5 : 1, x(binWidth) - x(0) - 1), height: tall, rx: 1,
        }, svg("title", {}, `${count(n, "UE")} from ${seconds(i * binWidth)} to ${seconds((i + 1) * binWidth)}`));
      }),
      svg("line", { class: "baseline", x1: x(0), x2: x(span), y1: base, y2: base }),
      ticks(0, span * 0.98, (span / width) * 60).map((t) => svg("text", { class: "tick", x: x(t), y: height - 6 }, duration(t))),
      primary && svg("line", { class: "limit", x1: x(limit), x2: x(limit), y1: 4, y2: base }),
      primary && svg("text", { class: `tick limit-name ${flip ? "end" : "start"}`, x: x(limit) + (flip ? -6 : 6), y: 14 }, "4 s limit"),
      svg("text", { class: `tick ${flip ? "start" : "end"}`, x: flip ? x(0) : x(span), y: 14 }, `tallest bar: ${count(most, "UE")}`)));
  }
}
