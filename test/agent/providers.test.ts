// Servers that behave as their makers document.
import { describe, expect, test } from "vitest";
import { firstDialect } from "../../src/agent/models/dialect.ts";
import { ollamaUrl } from "../../src/agent/models/ollama-host.ts";
import { asker } from "../support/asked.ts";
import { PROVIDERS } from "../support/models.ts";
import { storedShop } from "../support/shop.ts";

const asked = asker(storedShop().cache);
const calls = [["list_pages", {}]];
const openai = { provider: "openai" };
const bad = (error) => ({ status: 400, error });
const replies = ({ messages }) => messages.filter(({ role }) => role === "assistant");
const failure = (reply, options) => asked(() => reply, options).catch((error) => error);

describe("thinking goes back with its calls", () => {
  const call = (id, more) => ({ id, type: "function", function: { name: "list_pages", arguments: "{}" }, ...more });
  const signed = (thought_signature) => ({ extra_content: { google: { thought_signature } } });

  test("Gemini: a signature on the first call of each step", async () => {
    const steps = [[call("a", signed("S1")), call("b")], [call("c", signed("S2"))]];
    const script = [...steps.map((tool_calls) => ({ deltas: [{ tool_calls }], finish: "stop" })), "Done"];
    const { bodies } = await asked(script, openai);
    expect(replies(bodies[2]).map(({ tool_calls }) => tool_calls)).toEqual(steps);
    expect(bodies[2].messages.flatMap(({ tool_call_id }) => tool_call_id ?? [])).toEqual(["a", "b", "c"]);
  });

  test("Gemini: a call that was written as text gets the stand-in of its docs", async () => {
    const unsigned = (body) => !replies(body)[0].tool_calls[0].extra_content;
    const refusal = { status: 400, body: [{ error: { message: "Function call is missing a thought_signature." } }] };
    const { bodies } = await asked((body, n) => (n === 0 ? "[list_pages]" : unsigned(body) ? refusal : "Done"), openai);
    expect(replies(bodies[2])[0].tool_calls).toMatchObject([signed("skip_thought_signature_validator")]);
  });

  test.each(["reasoning_content", "reasoning"])("%s, under that name and no other", async (name) => {
    const { bodies, streamed } = await asked(
      [{ deltas: [{ [name]: "A " }, { [name]: "plan" }], calls }, "Done"],
      openai,
    );
    expect([replies(bodies[1]), streamed]).toEqual([
      [{ role: "assistant", content: null, [name]: "A plan", tool_calls: [call("call_0")] }],
      "Done",
    ]);
  });

  test("DeepSeek: in later turns too, and in a resumed chat", async () => {
    const script = (body) =>
      replies(body).some(({ reasoning_content }) => !reasoning_content)
        ? bad("The `reasoning_content` in the thinking mode must be passed back to the API.")
        : {
            deltas: [{ reasoning_content: "Hm" }],
            ...(body.messages.at(-1).role === "user" ? { calls } : { text: "Done" }),
          };
    const { chat, bodies } = await asked(script, openai);
    await chat.ask("And then?");
    expect(replies(bodies[3]).map(({ reasoning_content }) => reasoning_content)).toEqual(["Hm", "Hm", "Hm"]);
    const resumed = await asked(script, { ...openai, resume: chat.id });
    expect([resumed.answer.text, resumed.bodies.length]).toEqual(["Done", 3]);
  });

  test("OpenRouter: the details, joined from their pieces", async () => {
    const text = (more) => ({ type: "reasoning.text", index: 0, ...more });
    const sealed = { type: "reasoning.encrypted", id: "call_0", data: "X", index: 0 };
    const details = [text({ text: "A " }), text({ text: "plan" }), text({ signature: "S" }), sealed];
    const { bodies } = await asked(
      [{ deltas: details.map((one) => ({ reasoning_details: [one] })), calls }, "Done"],
      openai,
    );
    expect(replies(bodies[1])).toMatchObject([
      { reasoning_details: [text({ text: "A plan", signature: "S" }), sealed], tool_calls: [{ id: "call_0" }] },
    ]);
  });

  test("Ollama", async () => {
    const { bodies } = await asked([{ thinking: "A longer plan", calls }, "Done"]);
    expect(replies(bodies[1])).toMatchObject([{ thinking: "A longer plan" }]);
  });

  test.each(["A longer plan", ""])("Anthropic: %j, signed and first", async (thinking) => {
    const { bodies } = await asked([{ thinking, text: "Look.", calls }, "Done"], { provider: "anthropic" });
    expect(replies(bodies[1])[0].content).toEqual([
      { type: "thinking", thinking, signature: "signed" },
      { type: "text", text: "Look." },
      { type: "tool_use", id: "toolu_0", name: "list_pages", input: {} },
    ]);
  });

  test("Anthropic: thinking that no longer holds is left out, and what follows it is not", async () => {
    const refusal = bad("Invalid `signature` in `thinking` block. The block is bound to a different conversation.");
    const script = [{ thinking: "Old", calls }, refusal, { thinking: "New", calls }, "Done"];
    const { bodies } = await asked(script, { provider: "anthropic" });
    expect(replies(bodies[3]).map(({ content }) => content[0].thinking)).toEqual([undefined, "New"]);
  });

  test("it counts toward the window", async () => {
    const thinking = "Let me think. ".repeat(1500);
    const { bodies, events } = await asked([{ thinking, calls }, "Done"], { context: 4096 });
    expect(JSON.stringify(bodies[1])).toMatch(/^(?!.*Let me think).*stored URLs/);
    const roomy = await asked([{ thinking, calls }, "Done"], { context: 16_000 });
    const lastSize = (all) => all.findLast(({ type }) => type === "request").tokens;
    expect(lastSize(roomy.events) - lastSize(events)).toBeGreaterThan(5000);
  });
});

describe("the room for a reply", () => {
  test.each(PROVIDERS)("%s: follows --context", async (provider) => {
    const [body] = (await asked(["Yes"], { provider, context: 40_000 })).bodies;
    expect(body.max_tokens ?? body.options.num_predict).toBeGreaterThan(30_000);
  });

  test.each([
    ["Unsupported parameter: 'max_tokens'. Use 'max_completion_tokens' instead.", ["max_completion_tokens"]],
    ["Invalid max_tokens value, the valid range of max_tokens is [1, 2048]", []],
    [
      "The maximum context length is 4096 tokens. You requested 6000 (1500 in the messages, 4500 in the completion).",
      [],
    ],
  ])("is sent otherwise after %j, from then on", async (error, names) => {
    const { bodies } = await asked((body, n) => (body.max_tokens ? bad(error) : n === 1 ? { calls } : "Done"), openai);
    expect(bodies.map((body) => Object.keys(body).filter((name) => name.startsWith("max")))).toEqual([
      ["max_tokens"],
      names,
      names,
    ]);
  });
});

describe("where a limit has to be sent", () => {
  const afford = (tokens) => ({
    status: 402,
    error: `This request requires more credits, or fewer max_tokens. You requested up to 9 tokens, but can only afford ${tokens}.`,
  });

  test.each([
    ["openai", afford(10_000), 9000],
    ["anthropic", bad("max_tokens: 30000 > 16000, which is the maximum allowed number of output tokens"), 16_000],
    ["anthropic", bad("Invalid max_tokens value, the valid range of max_tokens is [1, 8192]"), 8192],
  ])("%s gets the one that it names in %j", async (provider, refusal, tokens) => {
    const { bodies, answer } = await asked(
      [refusal, { text: "Long", finish: provider === "openai" ? "length" : "max_tokens" }],
      { provider, context: 40_000 },
    );
    expect([bodies[1].max_tokens, answer.whyCut]).toEqual([tokens, expect.stringMatching(/its server allows\.$/)]);
  });

  test.each([10_000, 40])("an account that goes on affording only %i tokens is empty", async (tokens) => {
    expect((await failure(afford(tokens), { ...openai, context: 40_000 })).code).toBe("no-credit");
  });
});

describe("the Responses API", () => {
  const elsewhere = bad(
    "Function tools with reasoning_effort are not supported for m in /v1/chat/completions. Use /v1/responses.",
  );

  test("is used where a server asks for it, stores nothing, and gets its reasoning back", async () => {
    const { bodies, streamed } = await asked([elsewhere, { thinking: "sealed", calls }, "The answer."], openai);
    expect(streamed).toBe("The answer.");
    expect(bodies[1]).toMatchObject({ store: false, include: ["reasoning.encrypted_content"] });
    expect(bodies[1].tools[0]).toMatchObject({ name: "findings", strict: false });
    expect(bodies[2].input.slice(2)).toMatchObject([
      { type: "reasoning", encrypted_content: "sealed" },
      { type: "function_call", call_id: "call_0" },
      { type: "function_call_output", call_id: "call_0", output: expect.stringContaining("/tea") },
    ]);
  });

  test("tells a cut, a broken stream and an empty account", async () => {
    const cut = await asked([elsewhere, { text: "Ha", finish: "max_output_tokens" }], openai);
    expect(cut.answer.whyCut).toContain("Raise --context");
    await expect(asked([elsewhere, { text: "Ha", cut: true }], openai)).rejects.toThrow("broke off");
    const fails = { type: "insufficient_quota", code: "insufficient_quota", message: "You exceeded your quota." };
    await expect(asked([elsewhere, { fails }], openai)).rejects.toThrow(/exceeded your quota.*no credit/);
  });

  test("behind a proxy that lacks it, calls go on as text", async () => {
    const { answer } = await asked(({ tools }) => (tools ? elsewhere : "Done"), { ...openai, hasResponses: false });
    expect(answer.text).toBe("Done");
  });

  test("is the first choice at OpenAI alone", () => {
    const hosts = ["api.openai.com", "eu.api.openai.com", "api.openai.com.example", "localhost"];
    expect(hosts.map((host) => firstDialect({ ...openai, url: `https://${host}/v1` }).api)).toEqual([
      "responses",
      "responses",
      "chat",
      "chat",
    ]);
  });
});

describe("errors", () => {
  const quota = (more) => ({ status: 429, body: { error: { message: "You exceeded your current quota.", ...more } } });
  const relayed = { error: { message: "Provider returned error", metadata: { raw: '{"message":"No such role"}' } } };

  test.each([
    [
      "openai",
      { status: 400, body: [{ error: { message: "API key not valid." } }] },
      "model-refused",
      /: API key not valid\. Check OPENAI_API_KEY\.$/,
    ],
    ["anthropic", { status: 401, error: "invalid x-api-key" }, "model-refused", /\. Check ANTHROPIC_API_KEY\.$/],
    [
      "ollama",
      { status: 401, body: { error: "unauthorized", signin_url: "https://ollama.example/c?key=K" } },
      "model-refused",
      /^(?!.*API_KEY).*ollama signin.*https:\/\/ollama\.example\/c\?key=K$/,
    ],
    ["openai", quota({ type: "insufficient_quota" }), "no-credit", /no credit/],
    ["openai", quota({ status: "RESOURCE_EXHAUSTED" }), "model-busy", /Try again later/],
    [
      "openai",
      { status: 402, error: "This request requires more credits, or fewer max_tokens." },
      "no-credit",
      /no credit/,
    ],
    ["openai", quota({ message: "Your prepayment credits are depleted." }), "no-credit", /no credit/],
    ["openai", { status: 403, error: "Country, region, or territory not supported" }, "model-refused", /supported\.$/],
    ["openai", { status: 413, error: "Request too large on tokens per minute (TPM)" }, "model-failed", /in a minute/],
    ["openai", { status: 404, error: "No such model" }, "unknown-model", /--base-url\.$/],
    ["ollama", { status: 404, error: "No such model" }, "unknown-model", /ollama pull/],
    ["openai", { status: 400, body: relayed }, "model-failed", /: Provider returned error: No such role\.$/],
    ["openai", { status: 422, body: { detail: [{ msg: "Field required" }] } }, "model-failed", /: Field required\.$/],
    [
      "anthropic",
      { status: 500, error: "Internal server error" },
      "model-failed",
      /Internal server error\. Try again later\.$/,
    ],
    ["anthropic", bad("prompt is too long: 210000 tokens > 200000 maximum"), "model-failed", /Lower --context\.$/],
    ["openai", bad("the request exceeds the available context size"), "model-failed", /Lower --context\.$/],
    [
      "ollama",
      { status: 500, error: "error parsing tool call: raw='{', err=unexpected end" },
      "bad-call",
      /choose another model/,
    ],
  ])("%s %j", async (provider, reply, code, message) =>
    expect(await failure(reply, { provider })).toMatchObject({ code, message: expect.stringMatching(message) }),
  );

  test("OpenRouter's 404 for tools leads to calls as text", async () => {
    const { tools } = await asked(
      [{ status: 404, error: "No endpoints found that support tool use." }, "[list_pages]", "Done"],
      openai,
    );
    expect(tools).toMatchObject([{ name: "list_pages", isError: false }]);
  });

  test("another complaint about a call does not", async () => {
    const script = [{ calls }, bad("Invalid tool call id: requires 9 characters"), "Done"];
    await expect(asked(script, openai)).rejects.toThrow("requires 9 characters");
  });

  const overloaded = { type: "overloaded_error", message: "Overloaded" };

  test.concurrent.for([
    ["anthropic", { status: 500, error: "Internal server error" }],
    ["anthropic", { fails: overloaded }],
    ["anthropic", { text: "The ans", fails: overloaded }],
    ["openai", { text: "The", fails: { code: 502, message: "The provider hung up" } }],
    ["openai", { finish: "insufficient_system_resource" }],
    ["openai", { finish: "function_call_filter: MALFORMED_FUNCTION_CALL" }],
    ["ollama", { status: 500, error: 'error parsing tool call: raw=\'{"text":"context length\', err=unexpected end' }],
    ["ollama", { text: "" }],
    ["ollama", { text: "The", fails: "XML syntax error on line 3: unexpected EOF" }],
  ])("%s %j gets a second try, and nothing is shown twice", async ([provider, reply], { expect }) => {
    const { streamed, bodies } = await asked([reply, "The answer."], { provider });
    expect([streamed, bodies.length]).toEqual(["The answer.", 2]);
  });

  test("a second try that begins otherwise says that the first is void", async () => {
    const { events, answer } = await asked([{ text: "Well", fails: "error parsing tool call" }, "Tea"]);
    const told = events.flatMap(({ type, text = type }) => (type === "request" ? [] : text));
    expect([told, answer.text]).toEqual([["Well", "restart", "Tea"], "Tea"]);
  });
});

test.each([
  ["openai", { finish: "content_filter" }, /content filter stopped it\.$/],
  ["openai", { finish: "content_filter: RECITATION", calls }, /content filter stopped it\.$/],
  ["openai", { deltas: [{ refusal: "No. " }] }, /refused/],
  ["anthropic", { finish: "refusal" }, /refused/],
  ["anthropic", { finish: "max_tokens", thinking: "Hm" }, /window is full.*thinking counts.*Raise --context\.$/],
  ["anthropic", { finish: "model_context_window_exceeded" }, /its server allows\.$/],
  ["ollama", { finish: "length" }, /window is full\. Raise --context\.$/],
])("an answer of %s that ends with %j says why", async (provider, ending, why) => {
  const { answer } = await asked([{ text: "The first thing is", ...ending }], { provider });
  expect(answer).toMatchObject({ isCut: true, whyCut: expect.stringMatching(why) });
});

test("raising --context is not advised where the model's own limit was met", async () => {
  const options = { provider: "anthropic", model: "anthropic:claude-haiku-4-5", context: 190_000 };
  const { answer } = await asked([{ text: "Long", finish: "max_tokens" }], options);
  expect(answer.whyCut).toMatch(/its server allows\.$/);
});

test.each([
  [{ completion_tokens: 900, total_tokens: 1000 }, /its server allows\.$/],
  [{ completion_tokens: 900, total_tokens: 6000 }, /Raise --context\.$/],
])("nor where the server has stopped well short of the room, thinking included: %j", async (usage, why) => {
  const { answer } = await asked([{ text: "Long", finish: "length", usage: { prompt_tokens: 100, ...usage } }], openai);
  expect(answer.whyCut).toMatch(why);
});

test("an ending that is merely unusual is no cut", async () => {
  expect((await asked([{ text: "Whole", finish: "eos" }], openai)).answer.isCut).toBe(false);
});

test.each(PROVIDERS)("%s: the model is told of each call that was not run", async (provider) => {
  const { bodies, tools } = await asked([{ thinking: "Hm", calls: Array(40).fill(calls[0]) }, "Done"], { provider });
  expect(tools.map(({ isError }) => isError)).toEqual([...Array(4).fill(false), ...Array(8).fill(true)]);
  const sent = JSON.stringify(bodies[1].messages);
  expect([sent.match(/Not run: .*? 40 calls/g).length, sent.match(/"name":"list_pages"/g).length]).toEqual([8, 12]);
});

test.each([
  [undefined, "http://127.0.0.1:11434"],
  ["", "http://127.0.0.1:11434"],
  ["0.0.0.0", "http://127.0.0.1:11434"],
  ["10.0.0.0:80", "http://10.0.0.0"],
  [":8080", "http://127.0.0.1:8080"],
  [":70000", "http://127.0.0.1:11434"],
  ["::", "http://[::1]:11434"],
  ["fd00::7", "http://[fd00::7]:11434"],
  ["[::]:8080/", "http://[::1]:8080"],
  [' " gpu.example " ', "http://gpu.example:11434"],
  ["'gpu.example:81/ollama/'", "http://gpu.example:81/ollama"],
  ["http://gpu.example", "http://gpu.example"],
  ["https://api/v1/", "https://api"],
  ["http://:8080", "http://127.0.0.1:8080"],
  ["ollama.com", "https://ollama.com"],
])("OLLAMA_HOST=%s", (setting, url) => expect(ollamaUrl(setting)).toBe(url));

test.each(["two words", "unix:///run/ollama.sock", "me:secret@gpu.example"])("OLLAMA_HOST=%s is refused", (setting) =>
  expect(() => ollamaUrl(setting)).toThrow(/^(?!.*secret).*OLLAMA_HOST/),
);
