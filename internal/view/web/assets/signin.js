// Asks for the lab's token, when the page was opened without the console's link.

import { useKey } from "./api.js";
import { filePicker, h, section } from "./dom.js";

export class SignIn {
  #token = h("input", { type: "password", required: true, autocomplete: "off", "aria-label": "The lab's token", placeholder: "Paste the token" });
  #refused = h("p", { class: "problem", role: "alert" }, h("b", {}, "✕ "), "That is not this lab's token. A lab that was made anew has a new one.");

  constructor() {
    const submit = (event) => {
      event.preventDefault();
      useKey(this.#token.value);
      this.#token.value = "";
    };
    this.element = section("signin", "This lab has a token", undefined, h("form", { class: "stack", onsubmit: submit },
      h("p", {}, "Open the link that the console printed, which ", h("code", {}, "docker compose logs console"), " shows too. Or give the token from ",
        h("code", {}, "lab-data/token"), ". This browser then remembers it."),
      h("div", { class: "tools" }, this.#token, h("button", { class: "primary" }, "Open"),
        filePicker("Choose the token file…", async (file) => useKey(await file.slice(0, 4096).text()))),
      this.#refused));
    this.element.hidden = true;
  }

  show(state) {
    this.element.hidden = state !== "locked" && state !== "refused";
    this.#refused.hidden = state !== "refused";
    if (!this.element.hidden) this.#token.focus();
  }
}
