import type { NotedAnchor } from "./link-origins.ts";
import type { createHandings, Handing, Owner } from "./owners.ts";
import type { reactOwners } from "./react-owners.ts";
import type { Stacks } from "./stacks.ts";
import type { vueOwners } from "./vue-owners.ts";

/** What a page's framework tells of how an element was drawn. */
export interface Drawing {
  framework: string;
  /** React and Vue: the components, from the inside out, less those that are only a link. `code` is a number. */
  owners?: { code: number; name?: string; prop?: string }[];
  /** The prop in which the first of `owners` passes the address on, unless the framework vouches for its part. */
  passes?: string;
  /** Svelte and Angular: the stack at which the element was made. */
  stack?: string;
  /** Svelte is on the page, but has left no mark on this element, which any script may have made. */
  isUnsure?: boolean;
  /** Angular: the element of the component. */
  host?: string;
  island?: { name?: string; script: string };
}

export interface DrawingTools {
  reactOwners: typeof reactOwners;
  vueOwners: typeof vueOwners;
  createHandings: typeof createHandings;
}

export interface Drawings {
  /** Undefined if no framework has drawn the element, or that is not sure. */
  of(element: Element, noted?: NotedAnchor): Drawing | undefined;
  hasFramework: boolean;
  /** Much quicker than `of`, for pages that have no framework. */
  mayHaveDrawn(element: Element): boolean;
}

export function readDrawings(tools: DrawingTools, { written }: Stacks, numberOf: (code: unknown) => number): Drawings {
  const MOST_OWNERS = 6;
  const [inReact, inVue, handing] = [tools.reactOwners(), tools.vueOwners(), tools.createHandings()];
  const has = (...names: string[]): boolean => names.some((name) => Object.hasOwn(window, name));
  const hasAngular = document.querySelector("[ng-version]") !== null;
  const hasSvelte = has("__svelte");

  function owned(framework: string, all: Owner[], element: Element): Drawing {
    const href = element.getAttribute("href");
    const withHandings = all.map((owner): Owner & Partial<Handing> => ({
      ...owner,
      ...(href && handing(owner.props, href)),
    }));
    // One that has the link among its children has only copied it, as a kit's `asChild` does.
    const handed = withHandings.filter(({ prop }) => prop !== "children");
    let passes = href ? "href" : undefined;
    while (handed[0]?.isLink) passes = handed.shift()?.prop;
    const owners = handed
      .filter(({ code }) => typeof code === "function")
      .slice(0, MOST_OWNERS)
      .map(({ code, name, prop }) => ({
        code: numberOf(code),
        name: typeof name === "string" ? name : undefined,
        prop,
      }));
    return { framework, owners, passes: /vue|nuxt/.test(framework) ? undefined : passes };
  }

  /** A component with styles marks its own elements, and so tells them from those that it is given to show. */
  function angularHost(element: Element): string | undefined {
    const markOf = (one: Element, kind: string): string | undefined =>
      one
        .getAttributeNames()
        .find((name) => name.startsWith(kind))
        ?.slice(kind.length);
    const mark = markOf(element, "_ngcontent");
    for (let above = element.parentElement; above; above = above.parentElement) {
      const isHost = above.localName.includes("-") && Object.hasOwn(above, "__ngContext__");
      if (isHost && markOf(above, "_nghost") === mark) return above.localName;
    }
    return undefined;
  }

  function byFramework(element: Element, noted: NotedAnchor | undefined): Drawing | undefined {
    const react = inReact(element);
    if (react) {
      const isNext = has("__NEXT_DATA__", "__next_f");
      return owned(isNext ? "next" : element.closest("#___gatsby") ? "gatsby" : "react", react, element);
    }
    const vue = inVue(element);
    if (vue) return owned(has("__NUXT__", "useNuxtApp", "$nuxt") ? "nuxt" : "vue", vue, element);
    if (!noted || !(hasAngular || hasSvelte)) return undefined;
    // One that was written as markup was made where it was put in.
    const stack = written(noted.made ?? noted.stack);
    // Angular's renderer makes every element, in a method whose name no minifier may change.
    if (hasAngular && /^\t[^\t]*\t[^\t]*[:.]createElement(?:\t|$)/.test(stack) && element.closest("[ng-version]"))
      return { framework: "angular", stack, host: angularHost(element) };
    if (!hasSvelte) return undefined;
    if (/^\t[^\t]*\/immutable\//.test(stack)) return { framework: "sveltekit", stack };
    const hasMark =
      element.closest('[class*="svelte-"]') !== null ||
      Reflect.ownKeys(element).some((key) => /^__attributes$|^Symbol\(attributes\)$/.test(String(key)));
    return { framework: "svelte", stack, isUnsure: !hasMark };
  }

  const isAppRoot = (element: Element): boolean =>
    element.localName === "astro-island" ||
    Object.hasOwn(element, "__vue__") ||
    Object.hasOwn(element, "_reactRootContainer");
  const hasFramework =
    hasAngular ||
    has("__svelte", "__VUE__", "__NUXT__", "__NEXT_DATA__", "__next_f", "___loader") ||
    Object.keys(document).some((key) => key.startsWith("_reactListening")) ||
    [...(document.body?.children ?? [])].some(isAppRoot);
  const withinApp = new Map<Element | null, boolean>([[null, false]]);
  /** React 16 and Vue 2 mark only the element that they are mounted in. */
  function isWithinApp(element: Element | null): boolean {
    const isWithin =
      withinApp.get(element) ?? (!!element && (isAppRoot(element) || isWithinApp(element.parentElement)));
    withinApp.set(element, isWithin);
    return isWithin;
  }

  return {
    hasFramework,
    mayHaveDrawn: (element) => hasFramework || isWithinApp(element.parentElement),
    of(element, noted) {
      const drawing = byFramework(element, noted);
      const island = element.closest("astro-island[component-url]");
      if (!island) return drawing;
      const script = new URL(island.getAttribute("component-url") ?? "", document.baseURI).href;
      const name = /"name":"([\w$.]+)"/.exec(island.getAttribute("opts") ?? "")?.[1];
      return { ...drawing, framework: "astro", isUnsure: false, island: { name, script } };
    },
  };
}
