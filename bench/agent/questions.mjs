// Questions on the demo shop. An answer is right if it matches every pattern of `has`, and none of `lacks`.
const number = (digits, word) => new RegExp(`(?<![\\d.:])${digits}(?![\\d.:]\\d)(?!\\d)|\\b${word}\\b`, "i");
const YES = /^\W*yes\b/i;
const NO = /^\W*no\b/i;

export const QUESTIONS = [
  { ask: "How many pages can be reached only with JavaScript? Give the number alone.", has: [number(8, "eight")] },
  { ask: "On which page does JavaScript add noindex?", has: [/\/sale/], lacks: [/\/about/] },
  { ask: "On which page does JavaScript remove noindex?", has: [/\/journal\/storing/] },
  { ask: "Which URL is linked but answers 404?", has: [/\/gift-cards/] },
  { ask: "Which page is in the sitemap, with no link to it?", has: [/\/wholesale/] },
  { ask: "Which page redirects by script, and where to?", has: [/\/delivery/, /\/shipping/] },
  { ask: "Which script and line add the link to /sale on the home page?", has: [/offer\.js/, /(?::|line )3\b/i] },
  { ask: "Which script builds the main menu?", has: [/menu\.js/] },
  { ask: "How many JS-only links does /tea/ have? Give the number alone.", has: [number(6, "six")] },
  { ask: "What is the title of /tea/assam in the source? Give it alone.", has: [/Demo Tea Shop/], lacks: [/Assam \|/] },
  { ask: "What is the title of /tea/oolong after JavaScript?", has: [/Oolong \\?\| Demo Tea Shop/] },
  { ask: "What do 100 g of Darjeeling cost?", has: [number(14, "fourteen")] },
  { ask: "Which tea has no caffeine?", has: [/rooibos/i] },
  { ask: "Which data file does robots.txt keep from Googlebot?", has: [/teas\.json/] },
  { ask: "Which page has a script error, and what is the error?", has: [/\/journal\/water/, /comments/] },
  { ask: "Which structured data type does JavaScript add to the tea pages?", has: [/Product/] },
  { ask: "How many clicks deep is /tea/rooibos with JavaScript? Give the number alone.", has: [number(2, "two")] },
  { ask: "Can a crawler without JavaScript reach /tea/sencha? Begin with yes or no.", has: [YES] },
  { ask: "Can a crawler without JavaScript reach /tea/oolong? Begin with yes or no.", has: [NO] },
  { ask: "Which link on the home page is only in the source?", has: [/\/catalogue/] },
];
