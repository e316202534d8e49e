import type { Owner, OwnersOf } from "./owners.ts";

interface Fiber {
  return: Fiber | null;
  alternate: Fiber | null;
  type?: { render?: unknown; displayName?: unknown; name?: unknown; prototype?: { render?: unknown } } | null;
  memoizedProps?: {
    href?: unknown;
    content?: unknown;
    children?: unknown;
    dangerouslySetInnerHTML?: { __html?: unknown };
  } | null;
}

/**
 * A production build does not record which component made an element. It is the nearest one above that was not given
 * the element among its props: the others, such as a layout or a provider, only pass it on.
 */
export function reactOwners(): OwnersOf {
  const MOST = { owners: 12, values: 5000, depth: 3 };
  const given = new Map<unknown, Set<unknown>>();
  const owners = new Map<Fiber, Fiber | undefined>();

  function fiberOf(element: Element): Fiber | undefined {
    const key = Object.keys(element).find((name) => /^__react(?:Fiber|InternalInstance)\$/.test(name));
    return key ? Reflect.get(element, key) : undefined;
  }
  function codeOf({ type }: Fiber): unknown {
    const code = typeof type === "function" ? ((type as Fiber["type"])?.prototype?.render ?? type) : type?.render;
    return typeof code === "function" ? code : undefined;
  }

  /** The props of each element that lies within `props`, which is how a fiber knows its element. */
  function elementsIn(props: unknown): Set<unknown> {
    const found = given.get(props) ?? new Set<unknown>();
    if (given.has(props)) return found;
    given.set(props, found);
    let left = MOST.values;
    function collect(value: unknown, depth: number): void {
      if (!value || typeof value !== "object" || value instanceof Node || depth > MOST.depth || left-- < 0) return;
      const element = value as { $$typeof?: unknown; props?: unknown; _payload?: { value?: unknown } };
      if (Object.hasOwn(value, "$$typeof")) {
        if (element.props) found.add(element.props);
        // What a server component sends may be wrapped as lazy.
        collect(element.props ?? element._payload?.value, 0);
      } else
        for (const key of Object.keys(value))
          collect(Object.getOwnPropertyDescriptor(value, key)?.value, Array.isArray(value) ? depth : depth + 1);
    }
    collect(props, 0);
    return found;
  }

  function ownerOf(fiber: Fiber): Fiber | undefined {
    if (owners.has(fiber)) return owners.get(fiber);
    // Of a fiber's two copies, either may be the one in use.
    const propsOf = (one: Fiber): unknown[] => [one.memoizedProps, one.alternate?.memoizedProps];
    const passesOn = (above: Fiber): boolean =>
      propsOf(above).some((props) => propsOf(fiber).some((own) => elementsIn(props).has(own)));
    let above = fiber.return;
    while (above && (!codeOf(above) || passesOn(above))) above = above.return;
    owners.set(fiber, above ?? undefined);
    return above ?? undefined;
  }

  function isAsDrawn(element: Element, { memoizedProps: props }: Fiber): boolean {
    const { localName, textContent } = element;
    if (localName === "title" || localName === "script")
      return textContent === [props?.dangerouslySetInnerHTML?.__html ?? props?.children].flat().join("");
    const name = localName === "meta" ? "content" : "href";
    return element.getAttribute(name) === `${props?.[name]}`;
  }

  /** What another script has put within React's elements, or has changed since, is not React's. */
  function drawingFiber(element: Element): Fiber | undefined {
    const own = fiberOf(element);
    if (own) return isAsDrawn(element, own) ? own : undefined;
    for (let above = element.parentElement; above; above = above.parentElement) {
      const fiber = fiberOf(above);
      if (fiber) return fiber.memoizedProps?.dangerouslySetInnerHTML ? fiber : undefined;
    }
    return undefined;
  }

  return (element) => {
    const fiber = drawingFiber(element);
    if (!fiber) return undefined;
    const all: Owner[] = [];
    for (let owner = ownerOf(fiber); owner && all.length < MOST.owners; owner = ownerOf(owner))
      all.push({ code: codeOf(owner), props: owner.memoizedProps, name: owner.type?.displayName ?? owner.type?.name });
    return all;
  };
}
