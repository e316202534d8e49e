// What a tag manager brings to each page: analytics, a widget that writes links, and an advertiser's pixel and log.
export const manager = ({ tags, reviews, slow }) => `
  for (const src of ["${tags}/analytics.js", "${reviews}/widget.js"])
    document.head.append(Object.assign(document.createElement("script"), { src }));
  const seen = "?page=" + encodeURIComponent(location.pathname) + "&r=" + Math.random();
  new Image().src = "${slow}/seen.gif" + seen;
  fetch("${slow}/log" + seen, { mode: "no-cors" });`;

export const analytics = ({ tags }) => `
  const hit = (name) => navigator.sendBeacon("${tags}/g/collect?v=2&tid=G-BENCH&cid=1.1&en=" + name);
  hit("page_view");
  setInterval(hit, 2000, "user_engagement");`;

export const widget = ({ reviews }) => `
  addEventListener("DOMContentLoaded", show);
  if (document.readyState !== "loading") show();
  async function show() {
    const links = await (await fetch("${reviews}/reviews.json?of=" + document.body.dataset.product)).json();
    document.querySelector("#reviews").innerHTML = links.map((to) => '<a href="' + to + '">A review</a>').join(" ");
  }`;
