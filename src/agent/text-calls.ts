// Tool calls that a model writes as text: as JSON, or as `[tool argument]`.
import { objectsIn, withoutThinking } from "./json-in-text.ts";
import type { Message, ModelReply } from "./models/model.ts";
import { jsonSchemaOf } from "./tools/registry.ts";
import type { Tool } from "./tools/tool.ts";

type Call = ModelReply["calls"][number];

/** Prose has brackets too, so within a line they are a call only for a model that `hasNoOtherWay` to make one. */
export function callsInText(text: string, tools: Tool[], hasNoOtherWay: boolean): Call[] {
  const toolNamed = (name: unknown): Tool | undefined => tools.find((tool) => tool.name === name);
  const bracketed = [...text.matchAll(/\[([a-z_]+)(?:[\s:]+((?:[^[\]]|\[[^\]]*\])*))?\](?!\()/g)].flatMap(
    ({ 0: whole, 1: name, 2: argument = "", index }) => {
      const [before, after] = [text.slice(0, index), text.slice(index + whole.length)];
      const standsApart =
        /(?:^|\n)[ \t`*]*$/.test(before) || (/[\s\]`*]$/.test(before) && /^[ \t`*]*(?:$|\n|\[)/.test(after));
      const tool = (standsApart || (hasNoOtherWay && argument && /[\s`*]$/.test(before))) && toolNamed(name);
      return tool ? { name: tool.name, input: inputOf(argument.trim(), tool) } : [];
    },
  );
  if (bracketed.length > 0) return bracketed;

  return objectsIn(text)
    .flatMap(({ value }): unknown[] => (Array.isArray(value.tool_calls) ? value.tool_calls : [value]))
    .flatMap((value) => {
      const {
        name,
        tool,
        function: inner,
        arguments: given,
        parameters,
        args,
        input,
        type: _,
        ...rest
      } = { ...Object(value), ...Object(typeof Object(value).function === "object" && Object(value).function) };
      const called = toolNamed(name ?? tool ?? inner);
      const own: unknown = given ?? parameters ?? args ?? input ?? rest;
      return called ? { name: called.name, input: typeof own === "string" ? inputOf(own, called) : own } : [];
    });
}

/** `name=value` names an argument, and the remaining words fill the others in order. */
function inputOf(argument: string, tool: Tool): unknown {
  if (argument.startsWith("{")) return objectsIn(argument)[0]?.value ?? argument;
  const { properties } = jsonSchemaOf(tool);
  const input: Record<string, string> = {};
  const unquoted = (value: string): string => value.replace(/^"([^"]*)"$|^'([^']*)'$/s, "$1$2");
  const named = new RegExp(`(?:^|[\\s,]+)(${Object.keys(properties).join("|")})=("[^"]*"|'[^']*'|[^\\s,]+)`, "g");
  let rest = argument
    .replace(named, (_, name: string, value: string) => {
      input[name] = unquoted(value);
      return "";
    })
    .trim();

  const open = Object.keys(properties).filter((name) => !(name in input) && name !== "offset" && name !== "site");
  for (const name of open) {
    const isFreeText = /^(?:selector|text|query|target|contains)$/.test(name);
    const value = isFreeText ? rest : (rest.split(/\s/, 1)[0] ?? "");
    // As in `[findings /page]` and `[browse /page Show more]`.
    const isForNext =
      name === "check" ? /^(?:https?:|\/)/.test(value) : name === "action" && !/^(?:read|click|scroll)$/.test(value);
    if (!value || isForNext) continue;
    input[name] = unquoted(value);
    rest = rest.slice(value.length).trim();
  }
  return input;
}

/** The start of a reply that is surely prose, and can be shown while the rest is still coming. */
export function surelyProse(text: string, tools: Tool[]): string {
  const answer = "<think>".startsWith(text.trimStart()) ? "" : withoutThinking(text);
  const opening = new RegExp(
    `\\[(?:${tools.map(({ name }) => name).join("|")})\\b|\\[(?:TOOL_CALLS|\\s*\\{)|\\{\\s*(?:"|$)|\`\`\`\\w*\\s*(?:[[{]|$)|<\\|?(?:tool_call|python_tag)|(?:\\[\\w*|\`+|<[|\\w]*)$`,
  );
  return answer.slice(0, opening.exec(answer)?.index);
}

/** A conversation as a model without tools has to read it. */
export function asPlainText(messages: Message[]): Message[] {
  const plain: Message[] = [];
  for (const message of messages) {
    const last = plain.at(-1);
    if (message.role === "assistant") {
      const calls = message.calls.map(({ name, input }) => `[${name} ${JSON.stringify(input)}]`);
      plain.push({ role: "assistant", text: [message.text, ...calls].filter(Boolean).join("\n"), calls: [] });
      continue;
    }
    const text = message.role === "tool" ? `Result of ${message.name}:\n${message.text}` : message.text;
    // Some chat templates insist that the two sides take turns.
    if (last?.role === "user")
      plain[plain.length - 1] = { role: "user", text: `${last.text}\n\n${text}`, image: message.image ?? last.image };
    else plain.push({ role: "user", text, image: message.image });
  }
  return plain;
}
