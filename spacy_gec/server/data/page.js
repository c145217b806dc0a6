// What the page does when the writer types, clicks or presses a key.

import { combine, editBetween, fetchSuggestions, follow, keyOf } from "./suggestions.js";
import { byId, closePopup, draw, isAt, openPopup, partsOf, placePopup } from "./view.js";

const PAUSE_MS = 500;
const EXAMPLE =
  "Last week I visited my cousin, who live in a small town near the sea. She met me at teh " +
  "station with a umbrella, and we talked about many thing. I am looking forward to see her again.";
const [field, dialect, popup, status] = ["text", "dialect", "popup", "status"].map(byId);
const actions = { change: show, accept, dismiss };

let text = "";
let suggestions = [];
let dismissed = [];
let current = null;
let isChecking = false;
let problem = "";
let isReplacing = false;
let timer, request;

function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

function summary() {
  if (problem) return problem;
  if (!text.trim()) return "Corrections appear here as you pause.";
  if (suggestions.length) return count(suggestions.length, "correction");
  if (isChecking) return "Checking…";
  return dismissed.length ? "No corrections left." : "No errors found.";
}

function update() {
  draw(text, suggestions, actions);
  if (suggestions.includes(current)) placePopup(current);
  else close();
  // A screen reader reads the status out whenever it is set.
  if (status.textContent !== summary()) status.textContent = summary();
  status.classList.toggle("problem", Boolean(problem));
  byId("list").setAttribute("aria-busy", isChecking);
  byId("words").textContent = count(text.match(/\S+/g)?.length ?? 0, "word");
  byId("all").hidden = !suggestions.length;
  byId("retry").hidden = !problem;
  byId("example").hidden = Boolean(text);
  byId("copy").hidden = !text;
}

function checkAfter(delay) {
  clearTimeout(timer);
  request?.abort();
  problem = "";
  isChecking = Boolean(text.trim());
  if (isChecking) timer = setTimeout(check, delay);
  else showNotes([]);
  update();
}

async function check() {
  const { signal } = (request = new AbortController());
  try {
    const answer = await fetchSuggestions(text, dialect.value, signal);
    if (signal.aborted) return;
    const unwanted = new Set(dismissed.map(keyOf));
    const known = new Map(suggestions.map((old) => [keyOf(old) + old.reason, old]));
    suggestions = answer.suggestions
      .filter((found) => !unwanted.has(keyOf(found)))
      .map((found) => known.get(keyOf(found) + found.reason) ?? found);
    showNotes(answer.notes);
  } catch (error) {
    if (signal.aborted) return;
    problem = error.message;
  }
  isChecking = false;
  update();
}

function showNotes(notes) {
  byId("notes").textContent = notes.join(" ");
  byId("notes").hidden = !notes.length;
}

function onEdits(edits) {
  // From the end, so that no edit moves one that is still to come.
  for (const edit of edits.map((each) => ({ ...each })).reverse()) {
    suggestions = follow(suggestions, edit);
    dismissed = follow(dismissed, edit);
  }
  text = field.value;
  checkAfter(PAUSE_MS);
}

/** Edit as typing would, so that Undo takes it back. */
function replace(edits) {
  const { start, end, replacement } = combine(text, edits);
  const { scrollX, scrollY } = window;
  isReplacing = true;
  field.inputMode = "none"; // Keeps a phone's keyboard down.
  field.focus({ preventScroll: true });
  field.setSelectionRange(start, end);
  if (!document.execCommand(replacement ? "insertText" : "delete", false, replacement)) {
    field.setRangeText(replacement, start, end, "end");
  }
  isReplacing = false;
  onEdits(edits);
  window.scrollTo(scrollX, scrollY);
}

function open(suggestion) {
  current = suggestion;
  openPopup(suggestion, actions);
}

function close() {
  if (popup.contains(document.activeElement)) field.focus({ preventScroll: true });
  current = null;
  closePopup();
}

function show(suggestion) {
  field.setSelectionRange(suggestion.end, suggestion.end);
  open(suggestion);
  partsOf(suggestion).mark.scrollIntoView({ block: "nearest" });
  popup.querySelector(".accept").focus();
}

/** Deal with a suggestion. In the list, the focus goes on to the same button of the next. */
function settle(suggestion, button, act) {
  const position = suggestions.indexOf(suggestion);
  const isInList = partsOf(suggestion).item.contains(document.activeElement);
  act();
  const next = suggestions[position] ?? suggestions.at(-1);
  if (isInList) (next ? partsOf(next).item.querySelector(button) : byId("copy")).focus();
}

function accept(suggestion) {
  settle(suggestion, ".accept", () => replace([suggestion]));
}

function dismiss(suggestion) {
  settle(suggestion, ".dismiss", () => forget([suggestion]));
}

function forget(unwanted) {
  dismissed = [...dismissed, ...unwanted];
  suggestions = suggestions.filter((suggestion) => !unwanted.includes(suggestion));
  update();
}

function step(backwards) {
  const caret = field.selectionEnd;
  const others = suggestions.filter((suggestion) => suggestion !== current);
  const next = backwards
    ? (others.findLast(({ start }) => start < caret) ?? suggestions.at(-1))
    : (others.find(({ end }) => end > caret) ?? suggestions[0]);
  if (next) show(next);
}

async function copy() {
  const button = byId("copy");
  let isCopied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page served over a network without HTTPS has no such clipboard.
    field.select();
    isCopied = document.execCommand("copy");
  }
  button.textContent = isCopied ? "Copied" : "Press Ctrl+C";
  setTimeout(() => (button.textContent = "Copy text"), 2000);
}

field.addEventListener("input", () => {
  if (isReplacing) return;
  close();
  onEdits([editBetween(text, field.value, field.selectionEnd)]);
});
field.addEventListener("click", ({ clientX, clientY }) => {
  const clicked = suggestions.find((suggestion) => isAt(suggestion, clientX, clientY));
  if (!clicked || field.selectionStart !== field.selectionEnd) return close();
  open(clicked);
  popup.scrollIntoView({ block: "nearest" });
});
// The field scrolls to its caret before the copy behind it has made room.
field.addEventListener("scroll", () => (field.scrollTop = 0));
for (const name of ["pointerdown", "blur"]) {
  field.addEventListener(name, () => field.removeAttribute("inputmode"));
}
document.addEventListener("pointerdown", ({ target }) => popup.contains(target) || close());
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") close();
  if (event.key !== "F8") return;
  event.preventDefault();
  step(event.shiftKey);
});
window.addEventListener("resize", () => current && placePopup(current));
dialect.onchange = byId("retry").onclick = () => checkAfter(0);
byId("copy").onclick = copy;
byId("example").onclick = () => replace([{ start: 0, end: 0, replacement: EXAMPLE }]);
byId("accept-all").onclick = () => {
  replace(suggestions);
  byId("copy").focus({ preventScroll: true });
};
byId("dismiss-all").onclick = () => {
  forget(suggestions);
  byId("copy").focus({ preventScroll: true });
};

// Where the server has a dialect, plain "en" means that one.
const own = [...dialect.options].find((option) => option.dataset.dialect === dialect.dataset.default);
if (own) {
  own.selected = true;
  dialect.options[0].remove();
}
text = field.value;
checkAfter(0);
