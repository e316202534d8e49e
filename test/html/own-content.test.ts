import { expect, test } from "vitest";
import { analyse } from "../../src/diff/analysis.ts";
import { filesOf } from "../support/stored.ts";

const words = (count, stem) => Array.from({ length: count }, (_, i) => stem + i).join(" ");
const PAGE = `<h1>About us</h1><p>${words(40, "own")}</p>`;
const MORE = words(80, "more");
const CONSENT = `We use cookies to improve your experience. ${MORE} <a href="/policy">Policy</a>`;

const analysed = (added) => analyse(filesOf({ source: PAGE, rendered: PAGE + added }));
const contentFinding = (added) => analysed(added).observations.find(({ check }) => check === "content-needs-js");

test.each([
  `<div id="onetrust-consent-sdk"><h1>Your choices</h1>${MORE}<a href="/policy">Policy</a></div>`,
  `<div id="usercentrics-root"><template shadowrootmode="open">${MORE}<a href="/policy">Policy</a></template></div>`,
  `<div role="alertdialog">${CONSENT}</div>`,
  `<div class="cookieNotice">${CONSENT}</div>`,
  `<div class="fixed bottom-0">${CONSENT}</div>`,
  `<div class="a1"><div><p>${CONSENT}</p><div><button>Accept all</button></div></div></div>`,
  `<div><p>Diese Webseite verwendet Cookies. ${MORE}</p><a href="/policy">Mehr</a><input type="button" value="Alle akzeptieren"></div>`,
  `<div id="cookie-banner"><h1>We value your privacy</h1>${CONSENT}<button>Accept</button></div>`,
  `<div><div>${CONSENT}<span>×</span></div><div hidden>${words(300, "purpose")}</div></div>`,
  `<footer><div class="gdpr-bar">${CONSENT}</div></footer>`,
])("a consent banner is no content, and its link is marked: %#", (banner) => {
  const { observations, diff } = analysed(banner);
  expect([observations, diff.jsOnly.map((link) => link.inConsentBanner)]).toEqual([[], [true]]);
});

test.each([
  `<div class="intercom-lightweight-app">${MORE}</div>`,
  `<div id="chatWidget">${MORE}<img src="/agent.png"></div>`,
  `<dialog>${MORE}</dialog>`,
  `<div class="newsletter-modal">${MORE}</div>`,
  `<div style="position: fixed; right: 0">${MORE}</div>`,
  `<div class="modal fade" aria-hidden="true"><h1 class="modal-title">Sign up</h1>${MORE}</div>`,
  `<nav>${MORE}</nav>`,
  `<div id="footer">${MORE}</div>`,
  `<ul class="mega-menu"><li><a href="#a">${MORE}</a></ul>`,
])("nor is a chat, a dialog or a menu: %#", (overlay) => expect(analysed(overlay).observations).toEqual([]));

test.each([
  [`<div class="tabs"><div role="tabpanel" hidden>${MORE}</div></div>`, "div.tabs"],
  [`<details class="faq"><summary>Why?</summary>${MORE}</details>`, "details.faq"],
  [
    `<div id="cookies" class="cookie-bar">Bake the cookies. ${MORE}<button>OK</button><a href="/oats">Oats</a></div>`,
    "div#cookies",
  ],
  [`<main><div id="cookie-policy">${CONSENT}</div></main>`, "div#cookie-policy"],
  [`<div class="cookie-recipe">In my experience these cookies keep a week. ${MORE}</div>`, "div.cookie-recipe"],
  [
    `<section id="informed-consent">Your consent is needed. ${MORE}<a href="/form">Form</a></section>`,
    "section#informed-consent",
  ],
  [`<div class="recipe french-toast fabric-modal">${MORE}</div>`, "div.recipe"],
  [`<main><div id="live-chat">${MORE}</div></main>`, "div#live-chat"],
  [`<table id="prices" class="fixed"><tr><td>${MORE}</table>`, "table#prices"],
  [`<div class="menu">${MORE}<a href="/wine">Wine</a></div>`, "div.menu"],
  [`<div class="chat-transcript">${MORE}</div>`, "div.chat-transcript"],
  [`<div id="shop" class="modal has-cookie-banner"><main>${CONSENT}</main></div>`, "main"],
  [`<article class="review"><footer>${MORE}</footer></article>`, "article.review"],
])("this is content, and its block is named: %#", (content, where) => {
  expect(contentFinding(content)).toMatchObject({ cause: where, message: expect.stringContaining(`in \`${where}\`.`) });
  expect(analysed(content).diff.jsOnly.filter((link) => link.inConsentBanner)).toEqual([]);
});

test("an app that is fixed to the window is content", () => {
  const { observations } = analyse(filesOf({ source: "", rendered: `<div class="fixed inset-0">${MORE}</div>` }));
  expect(observations).toMatchObject([{ check: "content-needs-js" }]);
});

test("a banner does not thin out what is missing, and small blocks are not named", () => {
  const added = `<div id="reviews">${MORE}</div><p id="stock">In stock</p><div role="dialog">${words(900, "purpose")}</div>`;
  expect(contentFinding(added).message).toBe(
    "The source lacks 66% of the page's own words (82 of 124), in `div#reviews`.",
  );
});
