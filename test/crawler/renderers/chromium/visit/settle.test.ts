import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, test } from "vitest";
import { captured } from "../../../../support/crawled.ts";
import { html, script, typed } from "../../../../support/site.ts";

const late =
  (answer, delay = 300) =>
  () =>
    sleep(delay, answer);
const FOUND = ["/found"];

/** The code of each page, and the links that it has after five patient seconds. */
const CASES = {
  timer: ['setTimeout(() => link("/found"), 3000)'],
  "chained-timers": ['let n = 0; (function tick() { ++n < 40 ? setTimeout(tick, 100) : link("/found"); })()'],
  interval: [
    'let n = 0; const id = setInterval(() => { if (++n === 4) { clearInterval(id); link("/found"); } }, 1000)',
  ],
  // A loop's turns run without a word to the crawler, and none of its requests may be overtaken for that.
  ...Object.fromEntries(
    Object.entries({
      fetch: 'fetch("/slow").then(win)',
      script: 'document.body.append(Object.assign(document.createElement("script"), { src: "/slow.js", onload: win }))',
      image: 'Object.assign(new Image(), { onerror: win }).src = "/slow"',
      import: 'import("/slow.js").then(win)',
    }).map(([name, request]) => [
      `loop-begins-${name}`,
      [
        `let n = 0; const limit = setTimeout(link, 4500, "/no"), win = () => { clearTimeout(limit); link("/found"); };
        (function turn() { if (++n === 40) ${request}; requestAnimationFrame(turn); })()`,
      ],
    ]),
  ),
  "loop-moves-into-view": [
    `const box = document.body.appendChild(document.createElement("p")), began = performance.now();
    new IntersectionObserver(([e]) => e.isIntersecting && link("/found")).observe(box);
    setInterval(() => box.style.cssText = "position: absolute; left: " + (Math.abs(performance.now() - began - 2000) < 400 ? 0 : -999) + "px", 20);
    box.style.cssText = "position: absolute; left: -999px"`,
  ],
  "string-timer": [`setTimeout("link('/found')", 2000)`],
  "too-late": ['setTimeout(() => link("/found"), 8000)', []],
  cancelled: ['const id = setTimeout(() => link("/no"), 2000); setTimeout(() => clearTimeout(id), 1000)', []],
  "removed-again": ['link("/no"); setTimeout(() => document.querySelector("a").remove(), 2500)', []],
  order: ['for (const n of [3, 1, 2]) setTimeout(() => link("/" + n), 1000 * n)', ["/1", "/2", "/3"]],
  "same-delay": ['for (const n of [3, 1, 2]) setTimeout(() => link("/" + n), 1000)', ["/3", "/1", "/2"]],
  "fetch-chain": [
    'fetch("/slow").then((r) => r.text()).then(() => fetch("/slow?2")).then(() => setTimeout(() => link("/found"), 1500))',
  ],
  xhr: ['const x = new XMLHttpRequest(); x.onload = () => link("/found"); x.open("GET", "/slow"); x.send()'],
  "request-beats-timer": [
    'Promise.race([fetch("/slow").then(() => "/found"), new Promise((r) => setTimeout(r, 4000, "/no"))]).then(link)',
  ],
  "request-beats-abort": [
    'fetch("/slow", { signal: AbortSignal.timeout(4000) }).then(() => link("/found"), () => link("/no"))',
  ],
  "timer-beats-request": [
    'Promise.race([fetch("/long-poll").then(() => "/no"), new Promise((r) => setTimeout(r, 200, "/found"))]).then(link)',
  ],
  "script-after-load": [
    'onload = () => setTimeout(() => { const s = document.createElement("script"); s.src = "/late.js"; document.body.append(s); }, 1000)',
  ],
  "dynamic-import": ['setTimeout(() => import("/late.js"), 1000)'],
  "image-onload": [
    'setTimeout(() => { const i = new Image(); i.onerror = () => link("/found"); i.src = "/slow"; }, 1000)',
  ],
  clocks: [
    `const [d, p] = [Date.now(), performance.now()];
    setTimeout(() => link([Date.now() - d, new Date() - d, performance.now() - p + 1].every((t) => t >= 3000 && t < 4900) ? "/found" : "/no"), 3000)`,
  ],
  "poll-the-clock": [
    'const end = Date.now() + 2000; const id = setInterval(() => { if (Date.now() > end) { clearInterval(id); link("/found"); } }, 50)',
  ],
  frames: [
    'let first; requestAnimationFrame(function step(t) { first ??= t; t - first < 1500 ? requestAnimationFrame(step) : link("/found"); })',
  ],
  idle: ['requestIdleCallback(() => requestIdleCallback(() => link("/found")))'],
  messages: [
    'const { port1, port2 } = new MessageChannel(); let n = 0; port1.onmessage = () => (++n < 2000 ? port2.postMessage(0) : link("/found")); port2.postMessage(0)',
  ],
  "post-task": ['scheduler.postTask(() => link("/found"), { delay: 2000 })'],
  "animation-end": ['document.body.animate({ opacity: [0, 1] }, 2500).onfinish = () => link("/found")'],
  "shadow-animation": [
    'document.body.appendChild(document.createElement("p")).attachShadow({ mode: "closed" }).appendChild(document.createElement("b")).animate({ opacity: [0, 1] }, 900).finished.then(() => link("/found"))',
  ],
  "animation-start": [
    'document.body.innerHTML += "<style>@keyframes a { to { opacity: 0 } } p { animation: a 20s 1s }</style><p>x"; onanimationstart = () => link("/found")',
  ],
  "animation-backwards": [
    'const a = document.body.animate({ opacity: [0, 1] }, 900); a.currentTime = 800; a.playbackRate = -1; a.finished.then(() => link("/found"))',
  ],
  "view-transition": ['document.startViewTransition(() => {}).finished.then(() => link("/found"))'],
  preload: [
    'onload = () => document.head.append(Object.assign(document.createElement("link"), { rel: "preload", as: "fetch", href: "/slow?p", onload: () => link("/found") }))',
  ],
  "foreign-frame": [
    'const late = setTimeout(() => link("/no"), 4000); onmessage = (e) => { clearTimeout(late); link(e.data); }; document.body.innerHTML += `<iframe src="//localhost:${location.port}/frame"></iframe>`',
  ],
  "service-worker": ['navigator.serviceWorker.register("/worker.js").then(() => link("/found"))'],
  download: ['link("/found"); setTimeout(() => { location.href = "/app.zip"; }, 1000)'],
  worker: ['new Worker("/worker.js").onmessage = (e) => link(e.data)'],
  database: [
    'const r = indexedDB.open("db"); r.onupgradeneeded = () => r.result.createObjectStore("s"); r.onsuccess = () => { r.result.transaction("s").objectStore("s").get(1).onsuccess = () => link("/found"); }',
  ],
  crypto: ['crypto.subtle.digest("SHA-256", new Uint8Array(9e6)).then(() => link("/found"))'],
  "below-the-fold": [
    'document.body.innerHTML += "<p style=margin-top:6000px>x"; new IntersectionObserver(([e], o) => { if (e.isIntersecting) { o.disconnect(); link("/found"); } }).observe(document.querySelector("p"))',
  ],
  "frame-message": [
    'onmessage = (e) => link(e.data); const f = document.createElement("iframe"); f.src = "/frame"; document.body.append(f)',
  ],
  "event-stream": ['new EventSource("/stream").onmessage = (e) => link(e.data)'],
  "counted-polls": ['let n = 0; (function poll() { ++n < 600 ? setTimeout(poll) : link("/found"); })()'],
  "polls-for-a-request": [
    'let n = 0, done; (function poll() { if (++n === 100) fetch("/slow").then(() => { done = true; }); done ? link("/found") : n > 400 ? link("/no") : setTimeout(poll, 10); })()',
  ],
  "timer-among-polls": [
    'setInterval(() => {}, 10); setTimeout(() => { const late = setTimeout(() => link("/no"), 2000); import("/late.js").then(() => clearTimeout(late)); }, 1000)',
  ],
  "endless-polling": ['setInterval(() => fetch("/quick"), 200); setTimeout(() => link("/found"), 2000)'],
  "endless-frames": ['(function step() { requestAnimationFrame(step); })(); setTimeout(() => link("/found"), 2000)'],
  "endless-animation": [
    'document.body.animate({ opacity: [0, 1] }, { duration: 500, iterations: Infinity }); link("/found")',
  ],
  "replaced-built-ins": [
    `setTimeout(() => link("/found"), 2000);
    JSON.stringify = Array.prototype.push = Array.prototype.map = Function.prototype.call = Function.prototype.apply = Object.keys = () => { throw 1; };
    Array.prototype[Symbol.iterator] = Date.now = window.Promise = window.setTimeout = window.Map = window.requestAnimationFrame = undefined`,
  ],
};

const OTHERS = {
  "/slow": late("x"),
  "/slow.js": late(""),
  "/quick": "x",
  "/long-poll": () => {},
  "/late.js": late('link("/found")'),
  "/worker.js": 'setTimeout(() => postMessage("/found"), 300)',
  "/frame": html('<script>setTimeout(() => parent.postMessage("/found", "*"), 2000)</script>'),
  "/stream": (_, response) =>
    void response.writeHead(200, typed("text/event-stream").headers).write("data: /found\n\n"),
};

describe("a page is read as it is after five patient seconds", () => {
  let result;
  beforeAll(async () => {
    const pages = Object.fromEntries(Object.entries(CASES).map(([name, [code]]) => [`/${name}`, script(code)]));
    result = await captured({ ...pages, "/static": html("Still") }, OTHERS, { concurrency: 2 });
  });

  test.each(Object.keys(CASES))("%s", (name) => expect(result.jsOnly(`/${name}`)).toEqual(CASES[name][1] ?? FOUND));

  test("idle time is skipped, and why the wait ended is recorded", () => {
    expect(result.metadata("/static")).toMatchObject({ settled: "quiet", timings: { skipped: 0 } });
    expect(result.metadata("/timer").timings.skipped).toBeGreaterThan(0);
    expect(result.metadata("/timer-beats-request").settled).toBe("patience");
  });
});

test("--wait speeds nothing up", async () => {
  const page = script('setTimeout(() => link("/soon"), 50); setTimeout(() => link("/late"), 4500)');
  const { jsOnly, metadata } = await captured({ "/": page }, {}, { wait: 300 });
  expect(jsOnly("/")).toEqual(["/soon"]);
  expect(metadata("/")).toMatchObject({ settled: "wait", settings: { wait: 300 }, timings: { skipped: 0 } });
});

test("--wait-for holds a page until its selector matches, and says so if it never does", async () => {
  const pages = { "/": script('setTimeout(() => link("/found"), 500)'), "/never": html("") };
  const { jsOnly, page } = await captured(pages, {}, { wait: 0, waitFor: "a[href='/found']", timeout: 4 });
  expect(jsOnly("/")).toEqual(FOUND);
  expect(page("/never").unfinished).toBe(true);
  await expect(captured(pages, {}, { waitFor: "a[" })).rejects.toThrow(/not a CSS selector/);
});
