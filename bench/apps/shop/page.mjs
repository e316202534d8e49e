// A product page of the heavy shop: 30 photos, a film, three web fonts, a megabyte of script and a tag manager.
import { others, product, SECTIONS } from "../catalogue.mjs";

const OWN_PHOTOS = 5;

const tile = ({ id, href, name, price }) => `
  <li class="col-3"><a href="${href}"><img class="img-fluid" src="/photos/${id}-0.jpg" alt="">${name}</a> €${price}</li>`;

export function productPage(id, hosts) {
  const { name, text } = product(id);
  const slides = Array.from({ length: OWN_PHOTOS }, (_, i) => `/photos/${id}-${i}.jpg`);
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>${name}</title>
    <link rel="stylesheet" href="/shop.css">
    <script async src="${hosts.tags}/manager.js"></script>
    <script defer src="/shop.js"></script>
    <body class="container" data-product="${id}">
    <nav class="nav">${SECTIONS.map((to) => `<a class="nav-link" href="/${to}">${to}</a>`).join("")}</nav>
    <main>
      <h1>${name}</h1>
      <div class="swiper"><div class="swiper-wrapper">
        ${slides.map((src) => `<div class="swiper-slide"><img class="img-fluid" src="${src}" alt=""></div>`).join("")}
      </div></div>
      <p><b>In stock.</b> <i>${text}</i></p>
      <video src="/film.webm" autoplay muted loop width="640"></video>
      <ul class="similar row list-unstyled">${others(id, 19, 7).map(tile).join("")}</ul>
      <div id="related"></div>
      <div id="reviews"></div>
    </main>`;
}
