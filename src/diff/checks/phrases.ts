import { figure } from "../../wording.ts";

export function quoted(text: string): string {
  const characters = [...text.slice(0, 200)];
  return `"${characters.length > 90 ? `${characters.slice(0, 89).join("")}…` : text}"`;
}

/** "a, b and 3 more". */
export function some(items: string[], most = 2): string {
  if (items.length > most + 1) return `${items.slice(0, most).join(", ")} and ${figure(items.length - most)} more`;
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join();
}

export function missingFrom(others: string[], items: string[]): string[] {
  const present = new Set(others);
  return items.filter((item) => !present.has(item));
}

/** "adds a and removes b"; empty if the two have the same items. */
export function difference(before: string[], after: string[], name: (item: string) => string = String): string {
  const changes = { adds: missingFrom(before, after), removes: missingFrom(after, before) };
  return Object.entries(changes)
    .flatMap(([verb, items]) => (items.length > 0 ? `${verb} ${some(items.map(name))}` : []))
    .join(", and ");
}

/** Without its full stop, since the sentence around it has its own. */
export const quotedWords = (text: string): string => quoted(text.replace(/\.$/, ""));
