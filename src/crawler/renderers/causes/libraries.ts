// What tells a framework's or a library's code from the site's own, by the names that bundlers and packages give it.

const NAMES =
  "jquery(?:[.-]ui|-migrate)?|zepto|cash|react|react-dom|scheduler|preact|vue|angular|zone|svelte|solid|lit|lit-html|lit-element|ember|backbone|knockout|alpine(?:js)?|htmx|turbo|d3|lodash|underscore|handlebars|mootools|prototype|polyfills?|webcomponents|vendors?|chunk-vendors|framework|runtime";
const BUILD =
  "min|slim|esm?|umd|cjs|browser|global|client|prod(?:uction)?|development|bundle|runtime|v?\\d+|(?=\\w*\\d)\\w{6,}";
const LIBRARY = new RegExp(
  `/(?:${NAMES})(?:[.~-](?:${BUILD}))*\\.m?js$|/(?:${NAMES})@|/node_modules/|/wp-includes/js/`,
  "i",
);

const pathOf = (script: string): string => URL.parse(script)?.pathname ?? "";

export const isLibraryScript = (script: string): boolean => LIBRARY.test(pathOf(script));

/** A chunk that a site's build has set aside for its dependencies. */
const VENDOR_CHUNK =
  /\/[\w.~-]*(?:vendor|node_modules|framework|\blibs?\b)[\w.~-]*$|\/(?:mui|antd|chakra|radix|vuetify|element-plus|primevue)\b[^/]*$/i;

export const isVendorScript = (script: string): boolean => isLibraryScript(script) || VENDOR_CHUNK.test(pathOf(script));

/** Where frameworks put their builds, which makes a script the site's own on whatever host it lies. */
export const isFrameworkBuild = (script: string): boolean =>
  /\/(?:_next\/static|_nuxt|_app\/immutable|_astro)\//.test(pathOf(script));

/** A bundler's output, in which the site's code and its framework's may lie side by side. */
export const isBundle = (script: string): boolean =>
  isFrameworkBuild(script) ||
  /[.~/-](?=[\w-]*[\dA-Z])[\w-]{8,}(?:\.chunk)?\.m?js$|(?:\/(?:main|app|index|client)|bundle|chunk)(?:\.min)?\.m?js$/.test(
    pathOf(script),
  );

/** The chunk of one route or component: Next's, SvelteKit's, Gatsby's, and Vite's, which is named after its file. */
export const isRouteChunk = (script: string): boolean =>
  /\/_next\/static\/chunks\/(?:app|pages)\/(?!_app)|\/immutable\/nodes\/|\/component---src-|\/(?!Helmet|Head\b)[A-Z][a-z]+(?:[A-Z][a-z]+)*[.-][\w-]{8}\.js$/.test(
    pathOf(script),
  );

/**
 * Among the files of a source map. A package that brings maps of its own, as Next does, shows in webpack's as a `src`
 * outside the project.
 */
export const isLibrarySource = (source: string): boolean =>
  /node_modules|\.yarn\/|^webpack:\/\/[^/]*\/(?:(?:\.\.\/)+(?:src|dist|lib)\/|webpack\/|\?|$)|\[(?:turbopack|next)\]|\0|virtual:|plugin-vue:|(?:^|\/)\.(?:nuxt|svelte-kit|cache|vite)\/|\.\.\/generated\//.test(
    source,
  );

/**
 * Code that writes tags for components, at a time of its own. Whatever lies below it on a stack has only started the
 * app. It is matched against a script's URL, or a source map's file.
 */
export const isRenderer = (file: string): boolean =>
  /\/(?:react-dom|preact|next|nuxt|gatsby|@?vue|@?unhead|vue-meta|react-helmet[\w-]*|react-side-effect|@angular\/(?:core|router))[/.@]|\/svelte\/.*\/(?:runtime|reactivity|scheduler)|^webpack:\/\/_N_E\/\.\.\//.test(
    file,
  );

/** The functions of the inline scripts with which React moves streamed HTML into place. */
export const isStreamingFunction = (name: string): boolean => /^\$R[A-Z]$/.test(name);

/** The components of frameworks and of common kits, by Vue's names and Angular's elements. */
export const isLibraryComponent = (name: string): boolean =>
  /^(?:Nuxt|Router|El|V|U|Q|N|A|B|Van|Prime|Ion|Prose|MDC)[A-Z]|^(?:ClientOnly|LayoutLoader|RouteProvider|AsyncComponentWrapper|ContentRenderer|Primitive|Swiper\w*|\w*Transition\w*|KeepAlive)$|^(?:nuxt|router|mat|cdk|p|ion|nz|ngb|ngx|ng|nb|clr|kendo|tui|swiper)-/.test(
    name,
  );

/** A site's own wrapper of a link, by its file. */
export const isLinkFile = (file: string): boolean =>
  /(?:^|\/)(?:app-?|base-?|nav-?)?(?:link|anchor|button)\.\w+$/i.test(file);
