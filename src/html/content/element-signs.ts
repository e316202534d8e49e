// What an element's names, role and style suggest that it is.
import { wordsIn } from "../blocks/generated-names.ts";
import { attribute, classesOf, type Element } from "../tree.ts";
import * as SIGNS from "./overlay-signs.ts";

/** A tool's own markup and a role settle it. A name only hints. */
export type Sign =
  | "consent-tool"
  | "chat-tool"
  | "dialog"
  | "consent-name"
  | "chat-name"
  | "dialog-name"
  | "menu-name"
  | "edge-name"
  | "fixed";

const MOST_KEPT = 20_000;
/** A site uses the same few names on all its pages. */
const known = new Map<string, Sign[]>();

/** Among an element's later classes, a word such as `lightbox` or `fabric-modal` may well describe its content. */
function signOf(name: string, isMain: boolean): Sign | undefined {
  const words = wordsIn(name).join("-");
  if (SIGNS.CONSENT_TOOLS.test(name)) return "consent-tool";
  if (SIGNS.CHAT_TOOLS.test(name)) return "chat-tool";
  if (SIGNS.DIALOG_TOOLS.test(name)) return "dialog";
  if (SIGNS.CONSENT_NAME.test(words)) return "consent-name";
  if (name === "fixed" || name === "position-fixed") return "fixed";
  if (isMain && SIGNS.CHAT_NAME.test(words)) return "chat-name";
  if ((isMain || name === "modal") && SIGNS.DIALOG_NAME.test(words)) return "dialog-name";
  if (SIGNS.EDGE_NAME.test(words)) return "edge-name";
  return SIGNS.MENU_NAME.test(words) ? "menu-name" : undefined;
}

export function signsOf(element: Element): Sign[] {
  const tag = element.tagName.includes("-") ? element.tagName : "";
  if (element.attrs.length === 0 && !tag) return element.tagName === "dialog" ? ["dialog"] : [];
  const id = attribute(element, "id") ?? "";
  const key = `${tag} ${id} ${attribute(element, "class") ?? ""}`;
  let byName = known.get(key);
  if (!byName) {
    if (known.size > MOST_KEPT) known.clear();
    byName = [tag, id, ...classesOf(element)].flatMap((name, i) => (name && signOf(name, i < 3)) || []);
    known.set(key, byName);
  }
  const isDialog =
    element.tagName === "dialog" ||
    /^(?:alert)?dialog$/.test(attribute(element, "role") ?? "") ||
    attribute(element, "aria-modal") === "true";
  const isFixed = /position:\s*fixed/i.test(attribute(element, "style") ?? "");
  return isDialog || isFixed ? [...byName, isDialog ? "dialog" : "fixed"] : byName;
}

/** As far as the markup alone tells. */
export const isHidden = (element: Element): boolean =>
  attribute(element, "hidden") !== undefined ||
  /display:\s*none/i.test(attribute(element, "style") ?? "") ||
  /(?:^|\s)(?:hidden|d-none|ng-hide)(?:\s|$)/.test(attribute(element, "class") ?? "");
