// How consent banners, chat bubbles and dialogs give themselves away. The names are those of the tools' own markup.

const startsWithOneOf = (names: string): RegExp => new RegExp(`^(?:${names.trim().split(/\s+/).join("|")})`, "i");

/** Ids, classes and tags. Not those of the cookie tables that the same tools write into a policy page. */
export const CONSENT_TOOLS: RegExp = startsWithOneOf(`
  onetrust-(?:consent|banner|pc)- optanon-alert CybotCookiebotDialog CookiebotWidget usercentrics- uc-banner
  didomi-(?:host|notice|popup)$ qc-cmp2- truste-consent truste_(?:box|overlay) consent_blackbar sp_message_container
  osano-cm-window cky-(?:consent|modal|overlay|btn-revisit) cmplz-(?:cookiebanner|manage-consent) BorlabsCookieBox
  klaro$ iubenda-cs-banner termly-code-snippet tarteaucitronRoot axeptio_overlay cookiescript_injected
  moove_gdpr_cookie_ cookie-law-info-(?:bar|again) cli-modal$ fc-consent-root cmpbox cmpwrapper$ cc-main$ cc--main$
  cc-window$ cc-revoke$ ccc$ shopify-pc__ hs-eu-cookie-confirmation pandectes-banner cookiefirst-root
  cookie-information-template coiOverlay ch2$ ketch-(?:banner|consent) lanyard_root transcend-consent-manager
  sliding-popup$ ccm-widget$ termsfeed-com--- iubenda-iframe evidon-banner _evidon_banner`);

export const CHAT_TOOLS: RegExp = startsWithOneOf(`
  intercom-(?:lightweight-app|container|namespace) crisp-client drift-(?:widget|frame) hubspot-messages- tidio-chat
  tawk- fc_frame$ zsiq chat-widget-container gorgias-chat- beacon-container olark- woot-(?:widget|-bubble)
  smartsupp-widget userlike- embeddedServiceHelpButton embedded-messaging LPMcontainer jdiv$ shopify-chat$ ShopifyChat$
  df-messenger$ joinchat$`);

/** Matched against a name's words, joined by hyphens. A consent banner must also speak as one does. */
export const CONSENT_NAME =
  /(?:^|-)(?:cookies?\w*|consent|gdpr|ccpa|cmp|dsgvo|rgpd|privacy-(?:banner|bar|notice))(?:-|$)/;
export const POLICY_NAME = /(?:policy|declaration|statement|table|list|page|content|section)$/;
export const CHAT_NAME =
  /(?:^|-)(?:(?:live|web|support|help)-?chat|chat-?(?:bot|box|widget|bubble|launcher|window|popup|button|panel)|messenger-widget)$/;
export const DIALOG_NAME =
  /^(?!(?:has|with|no|is|open|show)-)(?:.*-)?(?:modal|pop-?up|popin|lightbox|dialog|toast|snackbar)$/;

/** Cookies, or what is asked in their place. */
export const COOKIES =
  /cookie|consent|einwilligung|témoins|galletas|çerez|ciastecz|eväste|kakor|informasjonskaps|süti|куки|クッキー|쿠키|your privacy|personal data/i;
/** The same in the sense of the web, which a recipe does not have. */
export const OF_THE_WEB =
  /\b(?:web ?(?:site|seite|plats)|(?:this|our|ce|notre|este|nuestro|questo|nosso|deze|onze) sit(?:e|io|o)|priva(?:cy|t|c)|consent|brows|tracking|analy[sz]|analytic|advertis|personali[sz]|experience|datenschutz|einwillig|confidentialit|we use cookies|uses cookies|(?:verwende|nutze|utilis|utiliz|usamos|gebruik|använd|bruger|bruker)\w* (?:\w+ ){0,2}cookie)|plik(?:i|ów) cookie|soubory cookie|файл\S* cookie|сайт|サイト|网站|網站|사이트|çerez|eväste/i;

/** The whole text of a button that answers the question. */
export const ANSWER = new RegExp(
  `^(?:i |ich |j['’]|alles? |tout |yes,? (?:i )?|ja,? )?(?:${[
    "accept|agree|allow|reject|decline|deny|refuse|got it|ok(?:ay)?\\b|understand|understood|(?:only )?(?:necessary|essential)",
    "(?:save|confirm|manage) (?:my )?(?:settings|preferences|choices|selection)",
    "(?:cookies )?(?:akzeptier|zustimm|ablehn|einverstanden|verstanden|annehm|erlaub)|stimme zu|auswahl",
    "acept|rechaz|entendido|accett|rifiut|aceit|rejeit|concordo|akkoord|weiger|godkänn|godta|hyväksy",
    "akceptuj|zaakceptuj|zgadzam|přijm|souhlas|kabul|elfogad|приня|принима|соглас|同意|接受|承諾|동의",
  ].join("|")})`,
  "i",
);
