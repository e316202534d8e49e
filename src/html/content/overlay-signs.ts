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

export const DIALOG_TOOLS: RegExp = startsWithOneOf(`
  mfp-wrap$ fancybox[-_]+container$ pum-overlay$ ReactModalPortal$ swal2-container$ ui-dialog$ pswp$ klaviyo-form-`);

// These are matched against a name's words, joined by hyphens.
const CONSENT = "(?:cookies?|consent|gdpr|ccpa|cmp|dsgvo|rgpd)";
const FRAME =
  "(?:banner|bar|notice|consent|popup|modal|dialog|law|notification|message|msg|overlay|box|wall|disclaimer|alert|warning|settings|preferences|manager|info|hint|hinweis|wrapper|container|panel|window|layer|prompt|root)";
const NO_STATE = "^(?!(?:has|with|no|is|open|show|tag|category)-)";
export const CONSENT_NAME = new RegExp(
  `${NO_STATE}(?:${CONSENT}|(?:.*-)?(?:${CONSENT}|privacy)-?(?:\\w+-)?${FRAME}|(?:banner|bandeau|aviso|bar)-(?:de-)?${CONSENT})$`,
);
export const CHAT_NAME = new RegExp(
  `${NO_STATE}(?:chat|(?:.*-)?(?:(?:live|web|support|help)-?chat|chat-?(?:bot|box|widget|bubble|launcher|window|popup|button|panel)|messenger-widget))$`,
);
export const DIALOG_NAME = new RegExp(
  `${NO_STATE}(?:toast|preloader|splash-screen|(?:.*-)?(?:modal|pop-?up|popin|lightbox|dialog|snackbar|age-?(?:gate|check|verification)))$`,
);
export const MENU_NAME = /(?:^|-)(?:nav|navbar|navigation|menu|megamenu|breadcrumbs?)(?:-|$)/;
export const EDGE_NAME = /^(?:(?:site|page|main|global)-)?(?:header|footer)$|^(?:masthead|colophon)$/;

/** Cookies, or what is asked in their place. */
export const COOKIES =
  /cookie|consent|einwilligung|témoins|galletas|çerez|ciastecz|eväste|kakor|informasjonskaps|süti|куки|クッキー|쿠키|your privacy|personal data/i;
/** What only a banner or a policy says. */
export const USES_COOKIES =
  /\b(?:uses?|using|sets?|stores?|verwende|nutz|utilis|utiliz|usamos|usa\b|gebruik|använd|bruger|bruker)\S* (?:\S+ ){0,2}cookie|(?:accept|allow) (?:all )?cookies|cookie[ -](?:settings|preferences|einstellungen)|value your privacy|plik(?:i|ów) cookie|soubory cookie|файл\S* cookie|(?:cookie|クッキー)を(?:使用|利用)|使用 ?cookie|쿠키를 사용|çerez|eväste/i;
/** Each makes it likelier that cookies are meant in the sense of the web. */
export const OF_THE_WEB =
  /\b(?:web ?(?:site|seite|plats)|(?:this|our|ce|notre|este|nuestro|questo|nosso|deze|onze) sit(?:e|io|o)|priva(?:cy|t|c)|brows|tracking|analy[szt]|advertis|marketing|personali[sz]|experience|third[ -]part|partners|datenschutz|confidentialit)|сайт|サイト|网站|網站|사이트/gi;
export const OF_THE_KITCHEN =
  /\b(?:bak(?:e|ed|ing)|oven|dough|butter|recipe|ingredients|chocolate|backen|teig|rezept|recette|receta)\b/i;

/** The start of a button's text, where it answers the question. */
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
