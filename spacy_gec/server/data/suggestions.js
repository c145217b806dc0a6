// The corrections of a text that keeps changing. Offsets are JavaScript's own, UTF-16 units.

/** Ask the server. Its LanguageTool route counts as we do, and gives insertions a word to cover. */
export async function fetchSuggestions(text, language, signal) {
  const body = new URLSearchParams({ text, language });
  const response = await fetch("v2/check", { method: "POST", body, signal }).catch(() => {
    throw new Error("The server does not answer.");
  });
  if (!response.ok) throw new Error((await response.text()).replace(/^Error: /, ""));
  const { matches, warnings } = await response.json();
  const suggestions = matches.map((match) => ({
    start: match.offset,
    end: match.offset + match.length,
    original: text.slice(match.offset, match.offset + match.length),
    replacement: match.replacements[0].value,
    reason: match.message,
    kind: match.shortMessage,
    issue: match.rule.issueType,
    rule: match.rule.id,
  }));
  return { suggestions, notes: warnings.messages ?? [] };
}

export function keyOf({ start, end, replacement }) {
  return `${start}:${end}:${replacement}`;
}

/** Find the one edit that made `after` from `before`. It ends at the caret, where that fits. */
export function editBetween(before, after, caret) {
  const shorter = Math.min(before.length, after.length);
  const longestTail = Math.min(shorter, after.length - caret);
  let tail = 0;
  while (tail < longestTail && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  let start = 0;
  while (start < shorter - tail && before[start] === after[start]) start++;
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { start, end: before.length - tail, replacement: after.slice(start, after.length - tail) };
}

/** Move suggestions along with an edit, and drop those that it cuts into. */
export function follow(suggestions, edit) {
  const growth = edit.replacement.length - (edit.end - edit.start);
  return suggestions.filter((suggestion) => {
    if (suggestion.end <= edit.start) return true;
    if (suggestion.start < edit.end) return false;
    suggestion.start += growth;
    suggestion.end += growth;
    return true;
  });
}

/** Return one edit that makes all of these, which are ordered and apart. */
export function combine(text, suggestions) {
  const start = suggestions[0].start;
  let end = start;
  let replacement = "";
  for (const suggestion of suggestions) {
    replacement += text.slice(end, suggestion.start) + suggestion.replacement;
    end = suggestion.end;
  }
  return { start, end, replacement };
}
