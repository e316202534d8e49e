import type { Bundle } from "../../agent/bundle.ts";
import type { Message } from "../../agent/models/model.ts";
import { tokensIn } from "../../agent/tokens.ts";
import { html, type Markup } from "../../report/html/markup.ts";
import { listView } from "../../report/html/overview.ts";
import { counted, figure } from "../../wording.ts";
import type { Conversation } from "../conversation.ts";
import { sitePath } from "../paths.ts";
import type { OpenedCrawl } from "../stored-crawls.ts";
import { notice, siteLayout } from "./layout.ts";

/** A result never changes, and the view is made many times a second. */
const counts = new WeakMap<Message, number>();

function traceView(messages: Message[]): Markup[] {
  const calls = messages.flatMap((message) => (message.role === "assistant" ? message.calls : []));
  return messages
    .filter(({ role }) => role === "tool")
    .map((result, i) => {
      counts.set(result, counts.get(result) ?? tokensIn(result.text));
      return html`<li><details><summary><code>${calls[i]?.name}</code> <span class="count">${counted(counts.get(result) ?? 0, "token")}</span>
      <small>${JSON.stringify(calls[i]?.input)}</small></summary><pre>${result.text}</pre></details></li>`;
    });
}

/** The model's words are shown as they are: no markup of theirs is followed, and so no image is loaded. */
export function conversationView({ chat, messages, notes, tokens, isBusy }: Conversation): Markup {
  const said = messages
    .filter(({ role, text }) => role !== "tool" && text)
    .map(({ role, text }) => html`<p class="said ${role}">${text}</p>`);
  const trace = traceView(messages);
  return html`<section class="talk" aria-label="Conversation">${said.length > 0 ? said : html`<p class="aside">Try “What should we fix first?” or “Which pages does a crawler without JavaScript miss?”</p>`}
      ${isBusy && messages.at(-1)?.role !== "assistant" && html`<p class="aside">Waiting for the model…</p>`}${notes.map(notice)}</section>
    <section class="trace card" aria-label="Tool calls"><h2>What the model looked at</h2>
      ${trace.length > 0 ? html`<ol>${trace}</ol>` : html`<p class="aside">Nothing yet.</p>`}
      <meter aria-label="Tokens used, of the window" value="${tokens}" max="${chat.context}"></meter>
      <p class="aside">${figure(tokens)} of ${counted(chat.context, "token")} · ${chat.model}</p></section>`;
}

export function chatView(
  { key, addresses }: OpenedCrawl,
  conversation: Conversation,
  { id, url }: { id?: string; url?: string },
  earlier: { id: string; question: string }[],
): Markup {
  const { isBusy, unanswered } = conversation;
  const others = earlier
    .filter((one) => one.id !== id)
    .map((one) => html`<a href="${sitePath(key, "chat", { id: one.id })}">${one.question.slice(0, 120)}</a>`);
  return siteLayout(
    key,
    "chat",
    html`<h1>Ask about ${url ? addresses.name(url) : "this site"}</h1>
      <div class="chat"><div class="conversation"${isBusy && html` data-live="${sitePath(key, "chat/events", { id })}"`}>${conversationView(conversation)}</div>
      <form class="row" method="post" action="${sitePath(key, "chat", { id, url })}">
        ${isBusy ? html`<button name="stop" value="1">Stop</button>` : html`<label class="wide">Your question <input name="question" value="${unanswered}" required autofocus autocomplete="off"></label><button class="primary">Ask</button>`}
      </form></div>
      <p class="aside">Or <a href="${sitePath(key, "bundle", { url })}">copy a prompt</a> for another chat.</p>
      ${others.length > 0 && html`<h2>Earlier chats</h2>${listView(others)}`}`,
  );
}

export function bundleView(
  { key, addresses }: OpenedCrawl,
  { text, tokens }: Bundle,
  { url, question, why }: Record<"url" | "question" | "why", string | undefined>,
): Markup {
  return siteLayout(
    key,
    "chat",
    html`<h1>Ask about ${url ? addresses.name(url) : "this site"}</h1>
      <p class="lead">${why && "There is no language model to talk to here. "}Copy this prompt into any chat: it holds the findings and the pages that matter most.</p>
      <form class="row actions" action="${sitePath(key, "bundle")}">${url && html`<input type="hidden" name="url" value="${url}">`}
        <label class="wide">Your question <input name="question" value="${question}" placeholder="What should we fix first?"></label><button>Put it in</button>
        <button class="primary" type="button" data-copies="prompt">Copy the prompt</button></form>
      <label>The prompt (${counted(tokens, "token")}) <textarea id="prompt" rows="18" readonly>${text}</textarea></label>
      ${why && html`<p class="aside">${why}</p>`}`,
  );
}
