// Numbers, times and users' text, as the pages write them.

const escape = (c) => ({ "\n": "\\n", "\r": "\\r", "\t": "\\t" })[c] ??
  (c < "\x80" ? "\\x" : "\\u") + c.charCodeAt(0).toString(16).padStart(c < "\x80" ? 2 : 4, "0");

/** One line in which control characters and bidirectional overrides show as escapes. */
export const printable = (text) => String(text ?? "").replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, escape);

/** Text of several lines, in which other control characters show as escapes. */
export const prose = (text) => String(text ?? "").replace(/\r\n?/g, "\n").replace(/[^\P{Cc}\n\t]/gu, escape);

export const number = (n) => n.toLocaleString("en");
export const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
export const seconds = (ms) => `${(ms / 1000).toFixed(3)} s`;
export const timeOfDay = (ms) => `${new Date(ms).toTimeString().slice(0, 8)}.${String(Math.floor(ms) % 1000).padStart(3, "0")}`;
export const serial = (n) => `0x${n.toString(16).toUpperCase().padStart(4, "0")}`;
export const clip = (text, length) => ([...text].length > length ? `${[...text].slice(0, length - 1).join("")}…` : text);

/** Names often differ only at their end, so the middle gives way. */
export function abridge(text, length) {
  const all = [...text];
  return all.length > length ? `${all.slice(0, length - 4).join("")}…${all.slice(-3).join("")}` : text;
}

export const byName = new Intl.Collator("en", { numeric: true }).compare;

/** A length of time, as briefly as it can be said. */
export function duration(ms) {
  if (ms >= 3600e3 && ms % 900e3 === 0) return `${ms / 3600e3} h`;
  if (ms >= 120e3 && ms % 60e3 === 0) return `${ms / 60e3} min`;
  return `${Math.round(ms) / 1000} s`;
}

/** The least of 1, 2, 5, 10, 20... that is at least n. */
export function roundUp(n) {
  const power = 10 ** Math.floor(Math.log10(n));
  return [1, 2, 5, 10].find((m) => m * power >= n) * power;
}

/** Round times from `from` to `to`, at least `gap` ms apart. */
export function ticks(from, to, gap) {
  const unit = gap > 1200e3 ? 3600e3 : gap > 50e3 ? 60e3 : 1;
  const step = roundUp(Math.max(1, gap / unit)) * unit;
  const all = [];
  for (let t = Math.ceil(from / step) * step; t <= to; t += step) all.push(t);
  return all;
}
