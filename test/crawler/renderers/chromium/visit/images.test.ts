import { beforeAll, describe, expect, test } from "vitest";
import { captured, crawled } from "../../../../support/crawled.ts";
import { html, script, serve } from "../../../../support/site.ts";

const PAINT = `const canvas = Object.assign(document.createElement("canvas"), { width: 500, height: 300 });
  const pen = canvas.getContext("2d"), noise = pen.createImageData(500, 300);
  for (let i = 0, seed = 1; i < noise.data.length; i++) noise.data[i] = i % 4 > 2 ? 255 : (seed = (seed * 48271) % 2147483647) % 256;
  pen.putImageData(noise, 0, 0);
  pen.fillStyle = "red";
  pen.fillRect(0, 0, 9, 9);
  for (const type of ["jpeg", "png", "webp"]) document.body.append(canvas.toDataURL("image/" + type) + " ");`;
/** An APP1 segment that says: turn it by a quarter. */
const TURNED = Buffer.from("ffe100224578696600004d4d002a00000008000101120003000000010006000000000000", "hex");
const LONG_NOTE = Buffer.concat([Buffer.from("fffeea62", "hex"), Buffer.alloc(60_000, "x")]);
const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="70" height="20"><!--${"x".repeat(50_000)}--></svg>`;
const withSegment = (jpeg, segment) => Buffer.concat([jpeg.subarray(0, 2), segment, jpeg.subarray(2)]);

let photos;
beforeAll(async () => {
  const { dom } = await captured({ "/": script(PAINT) });
  const [jpeg, png, webp] = [...dom("/").matchAll(/base64,(\S+)/g)].map(([, text]) => Buffer.from(text, "base64"));
  photos = { jpeg, png, webp };
});

const whole = (body, type = "jpeg") => ({ body, headers: { "content-type": `image/${type}` } });
/** As a file server does it. */
const inParts =
  (body, type = "jpeg") =>
  ({ headers }) => {
    const [, to] = /^bytes=0-(\d+)$/.exec(headers.range ?? "") ?? [];
    if (!to) return whole(body, type);
    const part = body.subarray(0, Number(to) + 1);
    const range = `bytes 0-${part.length - 1}/${body.length}`;
    return { status: 206, body: part, headers: { "content-type": `image/${type}`, "content-range": range } };
  };
const measuring = (src) =>
  script(`const image = new Image();
    image.onload = () => image.decode().then(() => link("/" + image.naturalWidth + "x" + image.naturalHeight));
    image.onerror = () => link("/broken");
    image.src = "${src}";`);

describe("a page sees of an image what it would of the whole", () => {
  const SEEN = {
    ...{ jpeg: "/500x300", png: "/500x300", webp: "/500x300", "without-ranges": "/500x300", moved: "/500x300" },
    ...{ turned: "/300x500", "long-note": "/500x300", drawing: "/70x20", "refuses-ranges": "/500x300" },
    ...{ missing: "/broken", "no-image": "/broken", empty: "/broken", reset: "/broken" },
  };
  let result;
  beforeAll(async () => {
    const { jpeg, png, webp } = photos;
    const images = {
      ...{ jpeg: inParts(jpeg), png: inParts(png, "png"), webp: inParts(webp, "webp") },
      "without-ranges": whole(jpeg),
      moved: { status: 302, headers: { location: "/i/png" } },
      turned: inParts(withSegment(jpeg, TURNED)),
      "long-note": inParts(withSegment(jpeg, LONG_NOTE)),
      drawing: inParts(Buffer.from(SVG), "svg+xml"),
      "refuses-ranges": ({ headers }) => (headers.range ? { status: 416 } : whole(jpeg)),
      missing: { status: 404 },
      "no-image": inParts(Buffer.alloc(90_000, "x")),
      empty: whole(Buffer.alloc(0)),
      reset: ({ socket }) => void socket.destroy(),
    };
    const pages = Object.fromEntries(Object.keys(SEEN).map((name) => [`/${name}`, measuring(`/i/${name}`)]));
    const others = Object.fromEntries(Object.entries(images).map(([name, answer]) => [`/i/${name}`, answer]));
    result = await captured({ ...pages, "/again": measuring("/i/jpeg") }, others, { concurrency: 1 });
  });

  test.each(Object.keys(SEEN))("%s", (name) => expect(result.jsOnly(`/${name}`)).toEqual([SEEN[name]]));

  test("only its opening is fetched, once in a crawl", () => {
    expect(result.site.to("/i/jpeg").map(({ headers }) => headers.range)).toEqual(["bytes=0-32767"]);
    expect(result.jsOnly("/again")).toEqual(["/500x300"]);
  });

  test("one that fails is reported, and no other", () => {
    const failed = Object.keys(SEEN).filter((name) => result.metadata(`/${name}`).failedRequests.length > 0);
    expect(failed).toEqual(["missing", "reset"]);
  });
});

test("so it does of another site's, also under a wrong type", async () => {
  const other = await serve({
    "/photo": inParts(photos.jpeg),
    "/mistyped"(request) {
      const answer = inParts(photos.jpeg)(request);
      return { ...answer, headers: { ...answer.headers, "content-type": "text/html" } };
    },
  });
  const pages = { "/photo": measuring(other.url("/photo")), "/mistyped": measuring(other.url("/mistyped")) };
  expect(Object.keys(pages).map((await captured(pages)).jsOnly)).toEqual([["/500x300"], ["/500x300"]]);
});

test("a photo without a stated size takes its room, and pushes a lazy block out of the window", async () => {
  const lazy =
    'new IntersectionObserver(([e]) => e.isIntersecting && link("/seen")).observe(document.querySelector("p"))';
  const pageOf = (photoCount) =>
    script(`onload = () => { ${lazy} }`, `${'<div><img src="/photo"></div>'.repeat(photoCount)}<p>Lazy</p>`);
  const { jsOnly } = await captured({ "/short": pageOf(20), "/long": pageOf(40) }, { "/photo": inParts(photos.jpeg) });
  expect([jsOnly("/short"), jsOnly("/long")]).toEqual([["/seen"], []]);
});

test("a page that reads an image's pixels gets them, and a screenshot shows them", async () => {
  const page = script(
    `onload = () => {
      const pen = document.createElement("canvas").getContext("2d");
      pen.drawImage(document.images[0], 0, 0);
      link("/" + pen.getImageData(1, 1, 1, 1).data.join("-"));
    }`,
    '<img src="/photo">',
  );
  const site = await serve({
    "/a": page,
    "/b": page,
    "/photo": inParts(photos.png, "png"),
    "/plain": html('<img src="/photo">'),
  });
  const { jsOnly } = await crawled(["/a", "/b"].map(site.url), { depth: 0, concurrency: 1 });
  expect([jsOnly("/a"), jsOnly("/b")]).toEqual([["/255-0-0-255"], ["/255-0-0-255"]]);
  expect([site.hits("/a"), site.hits("/b")]).toEqual([2, 1]);

  const { file } = await crawled(site.url("/plain"), { screenshot: true });
  expect(file("/plain", "screenshot.png").length).toBeGreaterThan(photos.png.length / 2);
});

test("a film plays to the page, and really does where the page follows it", async () => {
  const record = `const canvas = document.createElement("canvas"), pen = canvas.getContext("2d");
    const recorder = new MediaRecorder(canvas.captureStream());
    recorder.ondataavailable = async ({ data }) => {
      document.body.append("film:" + new Uint8Array(await data.arrayBuffer()).toHex());
      link("/done");
    };
    recorder.onstart = () => setTimeout(() => recorder.stop(), 400);
    recorder.start();
    setInterval(() => pen.fillRect(Math.random() * 99, 0, 9, 9), 30);`;
  const { dom } = await captured({ "/": script(record) }, {}, { wait: 0, waitFor: "a" });
  const film = Buffer.from(/film:([\da-f]+)/.exec(dom("/"))[1], "hex");
  const playing = (code) =>
    script(`const film = document.querySelector("video"); ${code}`, '<video src="/film" autoplay muted></video>');
  const { jsOnly } = await captured(
    {
      "/plays": playing(`film.onratechange = () => link("/no");
        film.onplaying = () => link("/" + [film.videoWidth, film.paused, film.playbackRate].join("-"))`),
      "/ends": playing('film.addEventListener("ended", () => link("/ended"))'),
      "/ends-later": playing('film.onplaying = () => film.onended = () => link("/ended")'),
    },
    { "/film": { body: film, headers: { "content-type": "video/webm" } } },
    { waitFor: "a" },
  );
  expect(["/plays", "/ends", "/ends-later"].map(jsOnly)).toEqual([["/300-false-1"], ["/ended"], ["/ended"]]);
});
