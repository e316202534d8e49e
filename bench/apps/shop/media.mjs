// The shop's photos and film, which the browser paints once.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright";

export const DISTINCT_PHOTOS = 10;

/** Runs in the page. Many small blots give a JPEG of 1,200 by 900 pixels about the weight of a product photo. */
async function paint(count) {
  const canvas = Object.assign(document.createElement("canvas"), { width: 1200, height: 900 });
  const pen = canvas.getContext("2d");
  let seed = 1;
  function random(most) {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % most;
  }
  function blot(times) {
    for (let i = 0; i < times; i++) {
      pen.fillStyle = `hsl(${random(360)} 40% ${30 + random(40)}% / 0.6)`;
      pen.fillRect(random(1200), random(900), random(60), random(60));
    }
  }
  const bytesOf = async (blob) => [...new Uint8Array(await blob.arrayBuffer())];
  const photos = [];
  while (photos.length < count) {
    blot(6000);
    photos.push(await bytesOf(await new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", 0.7))));
  }
  const recorder = new MediaRecorder(canvas.captureStream(25), { videoBitsPerSecond: 2_500_000 });
  const recorded = new Promise((resolve) => recorder.addEventListener("dataavailable", ({ data }) => resolve(data)));
  recorder.start();
  setInterval(blot, 40, 60);
  setTimeout(() => recorder.stop(), 8000);
  return { photos, film: await bytesOf(await recorded) };
}

export async function paintMedia(folder, executablePath) {
  const browser = await chromium.launch({ executablePath });
  const { photos, film } = await (await browser.newPage()).evaluate(paint, DISTINCT_PHOTOS);
  await browser.close();
  mkdirSync(folder, { recursive: true });
  for (const [i, photo] of photos.entries()) writeFileSync(join(folder, `${i}.jpg`), Buffer.from(photo));
  writeFileSync(join(folder, "film.webm"), Buffer.from(film));
}
