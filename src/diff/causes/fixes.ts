// What to do about a cause, in the terms of the framework that the site is built on.
import type { Metadata } from "../../cache/metadata.ts";
import type { LinkOrigin } from "../link.ts";

interface Fixes {
  /** A list that is fetched after the page has loaded. */
  fetched: string;
  /** A block that only the browser draws. */
  clientOnly: string;
  /** An app whose source is an empty shell. */
  shell: string;
}

const PLAIN: Fixes = {
  fetched:
    "Have the server fetch this data, and send the first page of the list in the HTML. A script may still load more.",
  clientOnly:
    "Have the server's template send this block in the HTML, with <a href> links. A script may still enhance it.",
  shell: "Render the pages on the server, or prerender each one when the site is built.",
};

const OF_FRAMEWORK: Record<string, Partial<Fixes>> = {
  next: {
    fetched:
      "Fetch this data in a Server Component, or in `getStaticProps` or `getServerSideProps`, and not in the browser after load.",
    clientOnly:
      "Let Next render this block on the server: drop `ssr: false`, or whatever holds it back until it has mounted or has read `useSearchParams`.",
    shell:
      "Let Next render the pages on the server: remove the `ssr: false` or the check for the browser around the whole app.",
  },
  react: {
    fetched: "Load this data on the server, as in a route's loader, and render the list there, and not in an effect.",
    clientOnly: "Render this component on the server too, and hydrate it in place of drawing it into an empty element.",
    shell:
      "Render the app on the server or prerender its routes, with a framework such as React Router's framework mode or Next.",
  },
  gatsby: {
    fetched: "Source this data when the site is built, or in `getServerData`, and not in an effect.",
    clientOnly: "Let Gatsby render this block at build time: drop whatever holds it back until it has mounted.",
    shell: "Create these pages at build time, in place of client-only routes.",
  },
  nuxt: {
    fetched: "Load this data with `useFetch` or `useAsyncData`, without `server: false`, and not in `onMounted`.",
    clientOnly:
      "Let Nuxt render this block on the server: take it out of `<ClientOnly>`, or drop the `.client` suffix.",
    shell: "Remove `ssr: false` from Nuxt's configuration or route rules, or prerender the routes with it removed.",
  },
  vue: {
    fetched: "Load this data on the server and render the list there, and not in `onMounted`.",
    clientOnly: "Render this component on the server too, and hydrate it with `createSSRApp`.",
    shell: "Render the app on the server or prerender its routes, with Nuxt or Vite's server-side rendering.",
  },
  sveltekit: {
    fetched: "Load this data in the route's `load` function and await it there, and not in `onMount`.",
    clientOnly:
      "Let SvelteKit render this block on the server: drop the `{#if browser}` or the `onMount` that holds it back.",
    shell: "Remove `export const ssr = false` from the layout or page, and prerender or render on the server.",
  },
  svelte: {
    fetched: "Load this data on the server and render the list there, and not in `onMount`.",
    clientOnly: "Render this component on the server too, and hydrate it.",
    shell: "Render the app on the server or prerender its routes, as SvelteKit does.",
  },
  angular: {
    fetched: "Request this data with `HttpClient` while the server renders, and not only in the browser.",
    clientOnly:
      "Let Angular render this block on the server: drop the `isPlatformBrowser` check, or give its `@defer` a `hydrate` trigger.",
    shell:
      "Add server-side rendering or prerendering with `ng add @angular/ssr`, and avoid `RenderMode.Client` for these routes.",
  },
  astro: {
    fetched: "Fetch this data in the page's frontmatter, and hand it to the island as a prop.",
    clientOnly:
      "Use `client:load` or `client:visible` in place of `client:only`, so that Astro also renders the island as HTML.",
    shell: "Give each route an Astro page, and use `client:load` in place of `client:only`.",
  },
};

export const fixFor = (kind: keyof Fixes, framework = ""): string => OF_FRAMEWORK[framework]?.[kind] ?? PLAIN[kind];

export const fixForBlock = ({ dataFrom, framework }: LinkOrigin): string =>
  fixFor(dataFrom ? "fetched" : "clientOnly", framework);

/** The framework that draws the page's JS-only links, if one does. */
export const frameworkOf = ({ components }: Metadata): string | undefined => components?.[0]?.framework;
