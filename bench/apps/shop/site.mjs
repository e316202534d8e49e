// The heavy shop's files, and those of the three other hosts that its pages ask.
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { others } from "../catalogue.mjs";
import { DISTINCT_PHOTOS } from "./media.mjs";
import { productPage } from "./page.mjs";
import { analytics, manager, widget } from "./tags.mjs";

const SLOW_HOST_TAKES = 1500;
const WEIGHTS = [400, 500, 700];
const LIBRARIES = [
  "jquery/dist/jquery.min.js",
  "lodash/lodash.min.js",
  "moment/min/moment-with-locales.min.js",
  "bootstrap/dist/js/bootstrap.bundle.min.js",
  "swiper/swiper-bundle.min.js",
  "vue/dist/vue.global.prod.js",
];
const PIXEL = Buffer.from("R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==", "base64");

const read = (path) => readFileSync(new URL(path, import.meta.url));
const installed = (path) => read(`../node_modules/${path}`);
const fresh = (body, type) => ({ body, type, cache: "no-store" });

/** `hosts` has the origins of `tags`, `reviews` and `slow`, once they listen. */
export function heavyShop(hosts) {
  const faces = WEIGHTS.map((w) => `@font-face { font-family: Inter; font-weight: ${w}; src: url(/${w}.woff2) }`);
  const styles = ["bootstrap/dist/css/bootstrap.min.css", "swiper/swiper-bundle.min.css"].map(installed);
  const files = new Map([
    ["/shop.js", [...LIBRARIES.map(installed), read("script.js")].join(";\n").replace(/^\/\/# source.*/gm, "")],
    ["/shop.css", [...styles, ...faces, "body { font-family: Inter }"].join("\n")],
    ["/film.webm", read("dist/film.webm")],
    ...WEIGHTS.map((w) => [`/${w}.woff2`, installed(`@fontsource/inter/files/inter-latin-${w}-normal.woff2`)]),
  ]);
  const photos = Array.from({ length: DISTINCT_PHOTOS }, (_, i) => read(`dist/${i}.jpg`));
  const file = (body) => body && { body };

  return {
    answer({ pathname, searchParams }) {
      const [, kind, id, nth = 0] = /^\/(products|photos)\/(\d+)(?:-(\d+))?/.exec(pathname) ?? [];
      if (kind === "products") return { body: productPage(Number(id), hosts), cache: "no-cache" };
      if (kind === "photos") return file(photos[(Number(id) + Number(nth)) % photos.length]);
      if (pathname === "/api/related")
        return fresh(JSON.stringify(others(Number(searchParams.get("id")), 6, 31)), "application/json");
      return file(files.get(pathname));
    },
    otherHosts: {
      tags: ({ pathname }) => file({ "/manager.js": manager, "/analytics.js": analytics }[pathname]?.(hosts) ?? " "),
      reviews({ pathname, searchParams }) {
        const reviews = [1, 2].map((nth) => `/reviews/${searchParams.get("of")}-${nth}`);
        return pathname === "/reviews.json" ? fresh(JSON.stringify(reviews)) : file(widget(hosts));
      },
      async slow() {
        await sleep(SLOW_HOST_TAKES);
        return fresh(PIXEL, "image/gif");
      },
    },
  };
}
