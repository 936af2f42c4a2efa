// Builds elements. Text only ever enters the page as text nodes, never as markup.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (value === undefined || value === null || value === false) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "vars") for (const [key, v] of Object.entries(value)) element.style.setProperty(`--${key}`, v);
    else element.setAttribute(name, value === true ? "" : value);
  }
  return replace(element, children);
}

/** Replaces an element's children. Lists are flattened, and empty values left out. */
export function replace(element, ...children) {
  const fragment = document.createDocumentFragment();
  for (const child of children.flat(Infinity)) if (child || child === 0) fragment.append(child);
  element.replaceChildren(fragment);
  return element;
}

/** An HTML element. "onx" attributes are listeners, and "vars" holds CSS variables. */
export const h = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

/** An SVG element, likewise. */
export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (label, onclick, attributes) => h("button", { type: "button", onclick, ...attributes }, label);

/** A card with a heading, and tools beside it. */
export const section = (id, title, tools, ...content) =>
  h("section", { id, class: "card", "aria-labelledby": `${id}-title` },
    h("header", {}, h("h2", { id: `${id}-title` }, title), tools), content);

/** Calls draw now and then with the element's width, whenever that changes. */
export function onWidth(element, draw) {
  let width = 0;
  new ResizeObserver(() => {
    if (element.clientWidth && element.clientWidth !== width) {
      width = element.clientWidth;
      requestAnimationFrame(() => draw(width)); // not at once, since drawing changes the height
    }
  }).observe(element);
}

/** Returns a function that runs work once, soon, however often it is called. */
export function coalesced(work) {
  let due = false;
  return () => {
    if (due) return;
    due = true;
    requestAnimationFrame(() => {
      due = false;
      work();
    });
  };
}

/** Gives a select these [value, label] choices, leaving it alone if it has them, since it may be open. */
export function setChoices(select, choices) {
  const same = choices.length === select.length &&
    choices.every(([value, label], i) => select[i].value === String(value) && select[i].textContent === label);
  if (same) return;
  const chosen = select.value;
  replace(select, choices.map(([value, label]) => h("option", { value, selected: String(value) === chosen }, label)));
}
