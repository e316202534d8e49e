import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { z } from "zod";
import { sideFolder } from "../cache/layout.ts";
import { FORMAT_VERSION } from "../cache/metadata.ts";
import type { Place } from "../cache/place.ts";
import { openWriter } from "../cache/writer.ts";
import { RendergapError } from "../errors.ts";
import type { Message } from "./models/model.ts";

const text = z.string();
const schema = z.looseObject({
  formatVersion: z.literal(FORMAT_VERSION),
  target: text.optional(),
  messages: z.array(
    z.discriminatedUnion("role", [
      z.object({ role: z.literal("user"), text }),
      z.object({
        role: z.literal("assistant"),
        text,
        calls: z.array(z.object({ id: text, name: text, input: z.unknown() })),
      }),
      z.object({ role: z.literal("tool"), text, id: text, name: text }),
    ]),
  ),
});

export interface SavedChat {
  id: string;
  target: string | undefined;
  messages: Message[];
}

/** Sorts by time. */
export const newChatId = (): string =>
  `${new Date().toISOString().slice(0, 23).replace(/[T.]/g, "-").replaceAll(":", "")}-${randomBytes(2).toString("hex")}`;

export function chatIds(place: Place): string[] {
  const folder = sideFolder(place, "chats");
  return (existsSync(folder) ? readdirSync(folder) : [])
    .flatMap((name) => /^([\w-]+)\.json$/.exec(name)?.[1] ?? [])
    .sort();
}

/** By its id or file name; `true` is the latest. */
export function readChat(place: Place, wanted: string | true): SavedChat {
  const ids = chatIds(place);
  const id =
    wanted === true ? ids.at(-1) : ids.find((known) => known === basename(wanted).replace(/\.(?:json|md)$/, ""));
  if (!id)
    throw new RendergapError(
      "no-such-chat",
      `There is no such chat in ${sideFolder(place, "chats")}. ${ids.length > 0 ? `The latest is ${ids.at(-1)}.` : "Begin one without --resume."}`,
    );
  const file = join(sideFolder(place, "chats"), `${id}.json`);
  try {
    const { target, messages } = schema.parse(JSON.parse(readFileSync(file, "utf8").replace(/^\ufeff/, "")));
    return { id, target, messages };
  } catch (cause) {
    throw new RendergapError("damaged-chat", `${file} is damaged, or from a newer rendergap. Begin a new chat.`, {
      cause,
    });
  }
}

/** The JSON is what resumes; the Markdown beside it is for reading. Returns the latter's path. */
export function saveChat(place: Place, { id, target, messages }: SavedChat): string {
  const path = join(sideFolder(place, "chats"), id);
  const writer = openWriter(place.root);
  try {
    writer.file(
      `${path}.json`,
      `${JSON.stringify(schema.parse({ formatVersion: FORMAT_VERSION, target, messages }), null, 2)}\n`,
    );
    writer.file(
      `${path}.md`,
      `# Chat on ${target ?? "every site"}\n\n${messages.map(transcribed).filter(Boolean).join("\n\n")}\n`,
    );
    return `${path}.md`;
  } finally {
    writer.close();
  }
}

function transcribed(message: Message): string {
  const asCode = (code: string): string => code.replace(/^/gm, "    ");
  if (message.role === "user") return `## ${message.text}`;
  if (message.role === "tool") return `What ${message.name} gave:\n\n${asCode(message.text)}`;
  return [message.text, ...message.calls.map(({ name, input }) => asCode(`${name} ${JSON.stringify(input)}`))]
    .filter(Boolean)
    .join("\n\n");
}
