// What events mean: which warning and eNB they belong to, and how to say them in words.

import { count, duration, number, printable, seconds, timeOfDay } from "./format.js";

const remembered = 1000; // warnings; a console may run for months

export const warningKey = (e) => `${e.message_id}/${e.serial}`;

/** Story remembers what later events refer to. Give it each event before the views. */
export class Story {
  #submissions = new Map();
  #enbs = new Map();
  #wallClock;

  /** With wallClock, t_ms is Unix time and reads as the time of day. */
  constructor({ wallClock = false } = {}) {
    this.#wallClock = wallClock;
  }

  time(t) {
    return this.#wallClock ? timeOfDay(t) : seconds(t);
  }

  /** A time as briefly as an axis needs it. */
  tick(t) {
    return this.#wallClock ? timeOfDay(t).replace(/\.?0{1,3}$/, "") : duration(t);
  }

  add(e) {
    if (e.event === "cell_config") this.#enbs.set(e.node, e.enb);
    if (e.event !== "submitted" || e.request === "stop") return;
    const earlier = this.#submissions.get(warningKey(e));
    this.#remember(e, { name: e.warning || earlier?.name, at: e.t_ms });
  }

  /** Learns a warning's name from a CBC's status, since its submission may be long past. */
  name(w) {
    if (!this.#submissions.has(warningKey(w))) this.#remember(w, { name: w.name });
  }

  #remember(e, submission) {
    this.#submissions.set(warningKey(e), submission);
    if (this.#submissions.size > remembered) this.#submissions.delete(this.#submissions.keys().next().value);
  }

  /** The eNB of a cell; any other name is returned as it is. */
  home(name) {
    return this.#enbs.get(name) ?? name;
  }

  warning(e) {
    return printable(e.warning || this.#submissions.get(warningKey(e))?.name || `warning ${e.message_id}`);
  }

  /** Milliseconds since the event's warning was submitted, if that is known. */
  delay(e) {
    const at = this.#submissions.get(warningKey(e))?.at;
    return at <= e.t_ms ? e.t_ms - at : undefined;
  }

  /** Says an event in a few words, with a tone: "good", "warn", "bad" or "plain". */
  describe(e) {
    const [text, tone = "plain"] = this.#words(e);
    return { text, tone };
  }

  #words(e) {
    const [peer, name] = [printable(e.peer), printable(e.node)];
    const why = e.cause || e.reason ? `: ${printable(e.cause || e.reason)}` : "";
    const request = (e.request === "stop" ? "the stop of " : "") + this.warning(e);
    const cell = this.#enbs.has(e.node) ? `${name}: ` : "";
    switch (e.event) {
      case "send":
      case "recv": return [printable(e.message || "undecodable bytes"), failure(e) ? "bad" : "plain"];
      case "submitted": return [`${e.request === "stop" ? "stop" : "send"} ${this.warning(e)}`, "strong"];
      case "accepted": return e.unknown_tacs ? [`${peer} accepted ${request}, but not for TAC ${e.unknown_tacs.slice(0, 5).join(", ")}`, "warn"] : [`${peer} accepted ${request}`];
      case "refused": return [`${peer} refused${why}`.trim(), "bad"];
      case "timeout": return [`time-out: no answer from ${peer}`, "warn"];
      case "late_response": return [`late answer from ${peer}`, "warn"];
      case "undelivered": return [`no MME of pool ${printable(e.pool)} accepted ${request}`, "bad"];
      case "confirmed": return [`${count(e.cells, "cell")} confirmed${e.request === "stop" ? " the stop" : ""}`, e.failed || !e.cells ? "warn" : "plain"];
      case "interrupted": return [`${request} is interrupted in ${count(e.cells, "failed cell")}`, "bad"];
      case "reload": return [`reload ${request} into ${count(e.cells, "restarted cell")}`];
      case "retry": return [`repeat ${request} to ${e.cells ? count(e.cells, "unconfirmed cell") : `pool ${printable(e.pool)}`}`];
      case "alarm": return [`alarm: ${alarm(e)}`, "warn"];
      case "alarm_cleared": return [`alarm cleared: ${alarm(e)}`];
      case "trace": return [`${number(e.answered)} of ${count(e.asked, "eNB")} answered${e.failed ? `, ${number(e.failed)} failed` : ""}`, e.failed ? "warn" : "plain"];
      case "link_up": return [`link to ${peer} up`];
      case "link_down": return [`link to ${peer} down`, "warn"];
      case "protocol_error": return [`faulty message from ${peer}`, "bad"];
      case "notice": return [`${cell}note: ${printable(e.reason)}`, routine(e) ? "plain" : "warn"];
      case "fault": return [`${cell}fault: ${printable(e.kind).replaceAll("_", " ")}${peer && `, link to ${peer}`}`, "bad"];
      case "heal": return [`${cell}healed${peer && `, link to ${peer}`}`, "good"];
      case "restart": return ["restart", "warn"];
      case "broadcast_start": return [`${name}: SIB${e.sib} on air${e.repeat_ms ? `, every ${duration(e.repeat_ms)}` : ""}`];
      case "broadcast_end": return [`${name}: SIB${e.sib} ${printable(e.reason)}`, e.reason === "failed" ? "bad" : "plain"];
      case "camped": return [`camps on ${printable(e.cell)}`];
      case "detached": return [`leaves its cell${why}`];
      case "paging": return [`Paging with ${[e.etws && "etws-Indication", e.cmas && "cmas-Indication"].filter(Boolean).join(" and ") || "no indication"}`];
      case "sib1": return [`SIB1 lists ${e.scheduled?.map((n) => `SIB${n}`).join(", ") || "no warning"}`];
      case "sib10": return [`SIB10 of ${request}`];
      case "sib11":
      case "sib12": return [`${e.event.toUpperCase()} of ${request}, segment ${e.segment}${e.last ? " (last)" : ""}`];
      case "alert": return [`${name}: ${printable(e.kind)} alert${this.delay(e) === undefined ? "" : ` after ${seconds(this.delay(e))}`}`, "good"];
      case "duplicate": return [`duplicate of ${request}, not shown`];
      case "suppressed": return [`${name}: not shown${why}`];
      case "violation": return [`Broken rule: ${printable(e.rule)}`, "bad"];
      case "step": return [printable(e.text)];
      case "verdict": return [`step ${e.step} ${e.passed ? "passed" : "failed"}: ${printable(e.text)}`, e.passed ? "good" : "bad"];
      case "run_end": return [`end of the run${why}`];
      default: return [printable(e.event)];
    }
  }
}

export const alarm = (e) => printable({
  mme_timeout: `${e.peer} timed out`, link_down: `link to ${e.peer} down`, cell_failure: `cell ${e.cell} failed`,
}[e.kind] ?? e.kind);

/** Some notices only tell where a daemon listens or dials. */
export const routine = (e) => e.event === "notice" && /^(control API|listens|dials) /.test(e.reason);

function failure(e) {
  return !e.message || /Failure|ErrorIndication/.test(e.message) || (e.cause && e.cause !== "message-accepted");
}

/** A sign for each tone, so that nothing rests on colour alone. */
export const signs = { good: "✓", warn: "▲", bad: "✕", strong: "▶" };
