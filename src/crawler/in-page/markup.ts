// For a protocol that cannot write a document out. These run in a world of their own.

/** The open shadow roots below `roots`, however deep. */
export function openRootsIn(roots: ParentNode[]): ShadowRoot[] {
  const all = [...roots];
  for (const root of all)
    for (const element of root.querySelectorAll("*")) if (element.shadowRoot) all.push(element.shadowRoot);
  return all.slice(roots.length) as ShadowRoot[];
}

/** The elements that could have a closed shadow root, which only the protocol sees. */
export function possibleHostsIn(roots: ParentNode[]): Element[] {
  const MAY_HOST = /-|^(?:article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span)$/;
  return roots
    .flatMap((root) => [...root.querySelectorAll("*")])
    .filter((element) => MAY_HOST.test(element.localName) && !element.shadowRoot);
}

export function markupWith(shadowRoots: ShadowRoot[]): string {
  function written(node: Node): string {
    if (!(node instanceof Element)) return new XMLSerializer().serializeToString(node);
    if (shadowRoots.length === 0) return node.outerHTML;
    const end = `</${node.localName}>`;
    return (node.cloneNode() as Element).outerHTML.replace(end, "") + node.getHTML({ shadowRoots }) + end;
  }
  return Array.from(Reflect.get(Node.prototype, "childNodes", document), written).join("");
}
