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

/** As replace, but leaves children that are equal alone, so that a screen reader is told only of changes. */
export function update(element, ...children) {
  const next = [...replace(document.createElement("div"), children).childNodes];
  next.forEach((child, i) => {
    const old = element.childNodes[i];
    if (!old) element.append(child);
    else if (!old.isEqualNode(child)) old.replaceWith(child);
  });
  while (element.childNodes.length > next.length) element.lastChild.remove();
}

/** Gives a parent one child for each item. A child lasts as long as its key, and so does the focus in it. */
export function keyed(parent, items, keyOf, make, refresh) {
  const keys = new Set(items.map(keyOf));
  for (const child of [...parent.children]) if (!keys.has(child.dataset.key)) child.remove();
  const old = new Map([...parent.children].map((child) => [child.dataset.key, child]));
  items.forEach((item, i) => {
    const child = old.get(keyOf(item)) ?? make(item);
    child.dataset.key = keyOf(item);
    if (parent.children[i] !== child) parent.insertBefore(child, parent.children[i] ?? null);
    refresh(child, item);
  });
}

/** A button that asks for a file. */
export function filePicker(label, onFile) {
  const input = h("input", {
    type: "file", hidden: true,
    onchange: async () => {
      if (input.files[0]) await onFile(input.files[0]);
      input.value = ""; // so that the same file can be chosen again
    },
  });
  return [button(label, () => input.click()), input];
}
