import { defaultTreeAdapter, html, parse, type DefaultTreeAdapterTypes as Tree } from "parse5";
import { RendergapError } from "../errors.ts";
import { LIMITS } from "../limits.ts";

export type Element = Tree.Element;
export type Parent = Tree.ParentNode;
export type TreeNode = Tree.ChildNode;

const SHADOW_HOST = /^(?:article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span|.+-.*)$/;
const SELF_CLOSED =
  /<(?!(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)\b)([\w:-]+)(\s(?:[^<>"']|"[^"<]*"|'[^'<]*')*?)?\/>/g;

/** parse5 keeps no way back from a template's contents, so `shadowRoot` notes it on the way in. */
const hosts = new WeakMap<Parent, Element>();

/** Parses as a browser does. With `scripting`, the contents of `<noscript>` are mere text. */
export function parseTree(markup: string, { scripting, xhtml }: { scripting: boolean; xhtml: boolean }): Parent {
  let depth = 0;
  let elements = 0;
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    // The parser's time grows with the square of the nesting, so the limit has to stop it midway.
    onItemPush() {
      if (++depth > LIMITS.nesting) throw pastLimit("too-deep", "nests elements deeper than", LIMITS.nesting);
    },
    onItemPop() {
      depth--;
    },
    createElement(...details) {
      if (++elements > LIMITS.elements) throw tooManyElements();
      return defaultTreeAdapter.createElement(...details);
    },
  };
  return parse(xhtml ? asHtml(markup) : markup, {
    scriptingEnabled: scripting,
    treeAdapter,
  });
}

/** In XHTML `<script/>` is a whole element, where HTML would take the rest of the file for its text. */
export const asHtml = (xhtml: string): string => xhtml.replace(SELF_CLOSED, "<$1$2></$1>");

export function pastLimit(code: string, fault: string, limit: number): RendergapError {
  return new RendergapError(code, `The page ${fault} the limit of ${limit.toLocaleString("en")}.`);
}

export const tooManyElements = (): Error => pastLimit("too-many-elements", "has more elements than", LIMITS.elements);

export const isElement = (node: TreeNode | Parent): node is Element => node.nodeName[0] !== "#";
export const isHtml = (element: Element): boolean => element.namespaceURI === html.NS.HTML;
export const isSvg = (element: Element): boolean => element.namespaceURI === html.NS.SVG;

export function attribute(element: Element, name: string): string | undefined {
  for (const attr of element.attrs) if (attr.name === name && !attr.prefix) return attr.value;
  return undefined;
}

/** The contents of the `<template shadowrootmode>` that a browser would attach to `host`. */
export function shadowRoot(host: Parent): Parent | undefined {
  const root = host.childNodes.find(declaresShadow)?.content;
  if (!root || !isElement(host) || !isHtml(host) || !SHADOW_HOST.test(host.tagName)) return undefined;
  hosts.set(root, host);
  return root;
}

const declaresShadow = (node: TreeNode): node is Tree.Template =>
  node.nodeName === "template" &&
  "content" in node &&
  /^(?:open|closed)$/i.test(attribute(node, "shadowrootmode") ?? "");

/** The host of the shadow root that `node` lies in. */
export function shadowHostOf(node: Parent): Element | undefined {
  let top = node;
  while ("parentNode" in top && top.parentNode) top = top.parentNode;
  return hosts.get(top);
}

/** The element around `element`, which at the top of a shadow root is its host. */
export function parentOf({ parentNode: parent }: Element): Element | undefined {
  return parent ? (isElement(parent) ? parent : hosts.get(parent)) : undefined;
}

/** The nearest of `element` and those around it that passes `test`. */
export function closest(element: Element | undefined, test: (element: Element) => boolean): Element | undefined {
  let at = element;
  while (at && !test(at)) at = parentOf(at);
  return at;
}

/** Whether `root`, or an element within it, passes `test`. */
export function holds(root: Parent, test: (element: Element) => boolean): boolean {
  let found = false;
  eachElement(root, (element) => {
    found ||= test(element);
  });
  return found;
}

export const classesOf = (element: Element): string[] => attribute(element, "class")?.match(/\S+/g) ?? [];

/** Visits each element in document order. Shadow roots are entered; other templates are not. */
export function eachElement(root: Parent, visit: (element: Element, inShadow: boolean) => void): void {
  const pending: Parent[] = [root];
  // What lies above this height of the stack is within a shadow root.
  let shadowFloor = Number.POSITIVE_INFINITY;
  const enqueue = ({ childNodes }: Parent): void => {
    for (let i = childNodes.length - 1; i >= 0; i--) {
      const child = childNodes[i] as TreeNode;
      if (isElement(child)) pending.push(child);
    }
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (pending.length < shadowFloor) shadowFloor = Number.POSITIVE_INFINITY;
    if (isElement(node)) visit(node, pending.length >= shadowFloor);
    enqueue(node);
    const shadow = shadowRoot(node);
    if (!shadow) continue;
    shadowFloor = Math.min(shadowFloor, pending.length);
    enqueue(shadow);
  }
}
