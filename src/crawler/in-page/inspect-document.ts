export interface Inspection {
  finalUrl: string;
  baseUrl: string;
  encoding: string;
  /** The parser has not come to the end of the source. */
  isParsing: boolean;
  elements: number;
  nesting: number;
  /** Pairs of markup as the browser writes it, and as it must be written to read back as the same nodes. */
  repairs: [string, string][];
}

/**
 * Runs in a world of its own, where the page has replaced nothing. Going through every node is slow, so the browser is
 * asked for those that matter, unless the DOM is deep or `hasShadows`. A shallow DOM's `nesting` is given as 0.
 */
export function inspectDocument(hasShadows: boolean): Inspection {
  const SHALLOW = 200;
  const RAW_TEXT = ["script", "style", "noscript", "iframe", "xmp", "noembed", "noframes"];
  // `<img name="URL">` or a form's `<input name="parentNode">` hide a node's properties, but not its prototype's.
  const own = <T>(type: { prototype: object }, name: string, node: Node): T => Reflect.get(type.prototype, name, node);
  const repairs: [string, string][] = [];

  function repairOf(node: Node): [string, string] | undefined {
    if (node instanceof Comment && /--!?>|^-?>/.test(node.data)) {
      return [`<!--${node.data}-->`, `<!--${node.data.replaceAll(">", "&gt;")}-->`];
    }
    // Set through innerHTML it is an ordinary template, which would read back as a shadow root.
    if (node instanceof HTMLTemplateElement && node.hasAttribute("shadowrootmode")) {
      return [node.outerHTML, node.outerHTML.replace(" shadowrootmode=", " data-shadowrootmode=")];
    }
    if (!(node instanceof HTMLElement)) return undefined;
    const name = own<string>(Element, "localName", node);
    if (!RAW_TEXT.includes(name)) return undefined;
    // Their text is written unescaped, so a script can put in it what would end the element early, or never.
    const breakers = new RegExp(`<(?=/${name}[\\s/>]${name === "script" ? "|script[\\s/>]" : ""})`, "gi");
    const { innerHTML, outerHTML } = node;
    if (!(innerHTML.includes("<!--") || innerHTML.toLowerCase().includes(`</${name}`)) || !breakers.test(innerHTML))
      return undefined;
    const end = `</${name}>`;
    const safe = innerHTML.replace(breakers, { script: "\\u003c", style: "\\3c " }[name] ?? "&lt;");
    return [outerHTML, outerHTML.slice(0, -(innerHTML + end).length) + safe + end];
  }

  let elements = 0;
  let nesting = 0;
  const { evaluate, querySelectorAll, createTreeWalker } = Document.prototype;
  const isDeep = evaluate.call(document, `boolean(${"/*".repeat(SHALLOW)})`, document).booleanValue;
  const pending: [Node, number][] = hasShadows || isDeep ? [[document, 0]] : [];
  if (pending.length === 0) {
    elements = querySelectorAll.call(document, "*").length;
    const suspects: Node[] = [...querySelectorAll.call(document, `${RAW_TEXT},template`)];
    const comments = createTreeWalker.call(document, document, NodeFilter.SHOW_COMMENT);
    while (comments.nextNode()) suspects.push(comments.currentNode);
    // One that holds another must be repaired first.
    for (const repair of suspects.map(repairOf)) if (repair) repairs.push(repair);
  }
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, depth] = next;
    const repair = repairOf(node);
    if (repair) repairs.push(repair);
    if (node instanceof Element) {
      elements++;
      nesting = Math.max(nesting, depth);
      const shadow = own<ShadowRoot | null>(Element, "shadowRoot", node);
      if (shadow) pending.push([shadow, depth]);
    }
    for (let child = own<Node | null>(Node, "firstChild", node); child; child = own(Node, "nextSibling", child)) {
      if (!(child instanceof Text)) pending.push([child, depth + 1]);
    }
  }
  return {
    finalUrl: own(Document, "URL", document),
    baseUrl: own(Node, "baseURI", document),
    encoding: own(Document, "characterSet", document),
    isParsing: own(Document, "readyState", document) === "loading",
    elements,
    nesting,
    repairs,
  };
}
