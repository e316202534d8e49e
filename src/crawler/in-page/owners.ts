/** A component that has drawn an element, or has drawn the component that did. */
export interface Owner {
  /** The function that draws it. */
  code: unknown;
  props: unknown;
  name?: unknown;
}

/** Who drew an element, from the inside out. Undefined if it was not this framework. */
export type OwnersOf = (element: Element) => Owner[] | undefined;

/** How a component comes by a link's address. */
export interface Handing {
  /** It is given the address to link to, as a router's or a kit's link is. */
  isLink: boolean;
  /** The prop that holds the address, however deep. */
  prop: string | undefined;
}

/** Reads only plain values, so that no getter of the page is run. */
export function createHandings(): (props: unknown, href: string) => Handing {
  const MOST = { depth: 5, values: 20_000 };
  const DOCUMENT = 200;
  const known = new Map<unknown, Map<string, string>>();
  const plainValue = (owner: object, key: string): unknown => Object.getOwnPropertyDescriptor(owner, key)?.value;

  function stringsIn(props: object): Map<string, string> {
    const strings = known.get(props) ?? new Map<string, string>();
    if (known.has(props)) return strings;
    known.set(props, strings);
    let left = MOST.values;
    function collect(value: unknown, prop: string, depth: number): void {
      if (typeof value === "string") strings.set(value, strings.get(value) ?? prop);
      if (!value || typeof value !== "object" || value instanceof Node || depth > MOST.depth) return;
      for (const key of Object.keys(value))
        if (key[0] !== "_" && left-- > 0) collect(plainValue(value, key), prop, depth + 1);
    }
    for (const prop of Object.keys(props)) collect(plainValue(props, prop), prop, 0);
    return strings;
  }

  return (props, href) => {
    if (!props || typeof props !== "object") return { isLink: false, prop: undefined };
    const linkProp = ["href", "to", "as", "url", "link"].find((key, i) => {
      const value = plainValue(props, key);
      if (typeof value !== "string") return i < 2 && !!value && typeof value === "object";
      // A router adds its base, a language or a final slash.
      const path = value.replace(/^[./]+|\/?(?:[?#].*)?$/g, "");
      return i < 2 ? href.includes(path) : value === href;
    });
    if (linkProp) return { isLink: true, prop: linkProp };
    const strings = stringsIn(props);
    if (!strings.has(href))
      for (const [text, prop] of strings)
        if (text.length > DOCUMENT && text.includes(href)) return { isLink: false, prop };
    return { isLink: false, prop: strings.get(href) };
  };
}
