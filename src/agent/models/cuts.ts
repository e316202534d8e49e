import type { Cut, ModelReply } from "./model.ts";

const CAUSES: Record<Cut, string> = {
  window: "the window is full",
  length: "it is as long as the model or its server allows",
  filter: "the provider's content filter stopped it",
  refusal: "the model refused to go on",
};

/** For the user, if the reply ended before the model had finished. */
export function cutWords({ cut, thinking }: Pick<ModelReply, "cut" | "thinking">): string | undefined {
  if (!cut) return undefined;
  const isForRoom = cut === "window" || cut === "length";
  const thought = isForRoom && thinking?.text ? " The model's thinking counts toward that." : "";
  return `The answer is cut short, because ${CAUSES[cut]}.${thought}${cut === "window" ? " Raise --context." : ""}`;
}
