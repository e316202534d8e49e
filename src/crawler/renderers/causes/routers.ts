// How routers and frameworks look in minified code, from the builds of their packages.

/** Calls that lead to another page whoever makes them. Each is matched against the callee, such as `this.router.push`. */
export const NAVIGATING_CALL =
  /(?:^|\.)(?:location\.(?:assign|replace)|\$?(?:router|history)\.(?:push|replace|visit|navigate)|navigateByUrl|navigateTo|___navigate|(?:Turbo|Turbolinks|Inertia)\.visit)$|^window\.open$/i;

export const NAVIGATING_ASSIGNMENT = /^(?:(?:window|document|self|top)\.)?location(?:\.href|\.pathname)?$/;

/** Names that a router gives its function, and that other code may use for a slider or a wizard. */
export const MAY_NAVIGATE = /^(?:navigate|goto|push|replace)$/;

/** What shows a function to be a router's own, where a minifier has taken its name. */
export const ROUTER_FUNCTIONS: Record<string, RegExp> = {
  "React Router": /fromRouteId|\.go\(\w+\).*\.replace\b.*\.push\b/s,
  SvelteKit: /goto: invalid URL/,
  Nuxt: /\.external\b.*\.replace\b.*\.push\b/s,
  Gatsby: /___navigate/,
  "TanStack Router": /\.navigate\(\{\.\.\./,
  "the History API": /["'.]pushState\b/,
};

/** Angular's `[routerLink]` on an element that is no anchor. */
export const ROUTER_LINK = /\.onClick\((\w+)\.button,\s*\1\.ctrlKey/;

/** Listeners that only pass the click on to the one function that they enclose. */
export const WRAPPERS: Record<string, RegExp> = {
  Angular: /__ngUnwrap__|__ngNextListenerFn__/,
  "Vue's modifiers": /^\((\w+),\.\.\.(\w+)\)=>\{for\(.*return \w+\(\1,\.\.\.\2\)\}$/s,
  "Vue 2": /\.currentTarget\b.*\.timeStamp\b.*\.apply\(this,\s*arguments\)/s,
  Svelte: /\.capture\b.*\.cancelBubble\b/s,
};

/** Calls that a handler may make besides, and still do nothing but navigate. */
export const INCIDENTAL =
  /(?:^|\.)(?:preventDefault|stopPropagation|stopImmediatePropagation|scrollTo|blur|gtag|ga|fbq|plausible|track\w*|(?:dataLayer|_paq)\.push|console\.\w+)$/;
