// Draws the underlines, the list and the popup. Users' text enters the page only as text nodes.

export const byId = (id) => document.getElementById(id);

const [underlines, list, popup] = ["underlines", "list", "popup"].map(byId);
const POPUP_MARGIN = 8;
const drawn = new WeakMap();

/** Spaces alone would not show. */
function visible(text) {
  return text.trim() || text.replace(/\s/g, "␣");
}

function card(suggestion, actions) {
  const element = byId("card").content.firstElementChild.cloneNode(true);
  const [old, wanted] = [suggestion.original, suggestion.replacement].map(visible);
  const { kind, reason, rule } = suggestion;
  const texts = { del: old, ins: wanted, ".kind": kind, ".reason": reason, ".rule": rule };
  for (const [selector, text] of Object.entries(texts)) {
    element.querySelector(selector).textContent = text;
  }
  const change = wanted ? `change “${old}” to “${wanted}”` : `remove “${old}”`;
  const labels = { change: "Show", accept: "Accept", dismiss: "Dismiss" };
  for (const [name, label] of Object.entries(labels)) {
    const button = element.querySelector(`.${name}`);
    button.setAttribute("aria-label", `${label}: ${change}`);
    button.setAttribute("aria-description", reason);
    button.onclick = () => actions[name](suggestion);
  }
  element.dataset.issue = suggestion.issue;
  return element;
}

/** A suggestion keeps its elements, so that drawing again does not take the focus from them. */
export function partsOf(suggestion, actions) {
  if (!drawn.has(suggestion)) {
    const [mark, item] = ["mark", "li"].map((name) => document.createElement(name));
    mark.textContent = suggestion.original.trim() || suggestion.original;
    mark.dataset.issue = suggestion.issue;
    item.append(card(suggestion, actions));
    drawn.set(suggestion, { mark, item });
  }
  return drawn.get(suggestion);
}

export function draw(text, suggestions, actions) {
  const copy = document.createDocumentFragment();
  const items = new Set();
  let at = 0;
  for (const suggestion of suggestions) {
    const { mark, item } = partsOf(suggestion, actions);
    // The space that goes with a deleted word is not underlined.
    const start = suggestion.start + suggestion.original.indexOf(mark.textContent);
    copy.append(text.slice(at, start), mark);
    items.add(item);
    at = start + mark.textContent.length;
  }
  // A last line that is empty needs a character to have height.
  copy.append(`${text.slice(at)}\n`);
  underlines.replaceChildren(copy);
  for (const item of [...list.children]) if (!items.has(item)) item.remove();
  let next = list.firstElementChild;
  for (const item of items) {
    if (item === next) next = next.nextElementSibling;
    else list.insertBefore(item, next);
  }
}

export function isAt(suggestion, x, y) {
  const boxes = [...partsOf(suggestion).mark.getClientRects()];
  // A comma is too small a target for a finger.
  const slack = 4;
  return boxes.some(
    (box) =>
      box.left - slack <= x && x <= box.right + slack &&
      box.top - slack <= y && y <= box.bottom + slack,
  );
}

export function closePopup() {
  for (const element of document.querySelectorAll(".current")) element.classList.remove("current");
  popup.hidden = true;
  popup.replaceChildren();
}

export function openPopup(suggestion, actions) {
  closePopup();
  const { mark, item } = partsOf(suggestion);
  for (const element of [mark, item]) element.classList.add("current");
  popup.append(card(suggestion, actions));
  popup.querySelector(".change").tabIndex = -1;
  popup.hidden = false;
  placePopup(suggestion);
  list.scrollTop += item.getBoundingClientRect().top - list.getBoundingClientRect().top;
}

export function placePopup(suggestion) {
  const editor = underlines.getBoundingClientRect();
  const word = [...partsOf(suggestion).mark.getClientRects()].at(-1);
  const furthest = editor.width - popup.offsetWidth - POPUP_MARGIN;
  popup.style.left = `${Math.max(POPUP_MARGIN, Math.min(word.left - editor.left, furthest))}px`;
  popup.style.top = `${word.bottom - editor.top + POPUP_MARGIN}px`;
}
