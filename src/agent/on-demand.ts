// The tokenizer and the models' clients take most of a second to load, which a program that only crawls should not pay.
export const openChat: typeof import("./chat.ts").openChat = async (...given) =>
  (await import("./chat.ts")).openChat(...given);
export const bundle: typeof import("./bundle.ts").bundle = async (...given) =>
  (await import("./bundle.ts")).bundle(...given);
export const each: typeof import("./each.ts").each = async (...given) => (await import("./each.ts")).each(...given);
export const explore: typeof import("./explore.ts").explore = async (...given) =>
  (await import("./explore.ts")).explore(...given);
export const serveMcp: typeof import("./mcp.ts").serveMcp = async (...given) =>
  (await import("./mcp.ts")).serveMcp(...given);
