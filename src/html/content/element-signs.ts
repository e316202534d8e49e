// What an element's names, role and style suggest that it is.
import { rememberedByText } from "../../remembering.ts";
import { wordsIn } from "../blocks/generated-names.ts";
import { attribute, type Element } from "../tree.ts";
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

const signsOfNames = rememberedByText((names) =>
  names
    .split(/\s+/)
    .filter(Boolean)
    .flatMap((name, i) => signOf(name, i === 0) ?? []),
);

export function signsOf({ tagName, attrs }: Element): Sign[] {
  const signs: Sign[] = tagName === "dialog" ? ["dialog"] : tagName.includes("-") ? [...signsOfNames(tagName)] : [];
  for (const { name, value } of attrs) {
    if (name === "class" || name === "id") signs.push(...signsOfNames(value));
    else if (name === "role" ? /^(?:alert)?dialog$/.test(value) : name === "aria-modal" && value === "true")
      signs.push("dialog");
    else if (name === "style" && /position:\s*fixed/i.test(value)) signs.push("fixed");
  }
  return signs;
}

/** As far as the markup alone tells. */
export const isHidden = (element: Element): boolean =>
  attribute(element, "hidden") !== undefined ||
  /display:\s*none/i.test(attribute(element, "style") ?? "") ||
  /(?:^|\s)(?:hidden|d-none|ng-hide)(?:\s|$)/.test(attribute(element, "class") ?? "");
