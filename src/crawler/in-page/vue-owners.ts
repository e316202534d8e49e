import type { Owner, OwnersOf } from "./owners.ts";

type Props = { href?: unknown; innerHTML?: unknown } | null;

/** Each pair has Vue 3's name first, and then Vue 2's. */
interface VNode {
  el?: unknown;
  elm?: unknown;
  component?: Instance | null;
  componentInstance?: Instance;
  ctx?: Instance | null;
  context?: Instance;
  props?: Props;
  data?: { attrs?: Props; domProps?: Props };
  type?: unknown;
  children?: unknown;
  suspense?: { activeBranch?: VNode } | null;
  /** Set where a run of elements was made from one piece of markup. */
  staticCount?: number;
}

interface Options {
  name?: unknown;
  __name?: unknown;
  render?: unknown;
  propsData?: unknown;
}

interface Instance {
  subTree?: VNode;
  _vnode?: VNode;
  vnode?: VNode;
  $vnode?: VNode;
  type?: Options;
  $options?: Options;
  parent?: Instance | null;
  $parent?: Instance;
  render?: unknown;
}

/** A production build leaves nothing on an element, so the tree is walked from the element that the app is mounted in. */
export function vueOwners(): OwnersOf {
  const MOST_OWNERS = 12;
  const drawn = new Map<unknown, { props: Props; owner: Instance | undefined; isMarkup: boolean }>();
  const looked = new Set<Element>();

  function walk(vnode: VNode | undefined, within: Instance | undefined): void {
    if (!vnode || typeof vnode !== "object") return;
    const instance = vnode.component ?? vnode.componentInstance;
    if (instance) walk(instance.subTree ?? instance._vnode, instance);
    else if (vnode.suspense) walk(vnode.suspense.activeBranch, within);
    else note(vnode, within);
  }

  function note(vnode: VNode, within: Instance | undefined): void {
    // What fills a slot belongs to the component that wrote it.
    const owner = vnode.ctx ?? vnode.context ?? within;
    const props = vnode.props ?? { ...vnode.data?.attrs, ...vnode.data?.domProps };
    if (typeof vnode.type === "string" || vnode.elm)
      drawn.set(vnode.el ?? vnode.elm, { props, owner, isMarkup: props.innerHTML !== undefined });
    let node = vnode.el as Node | null;
    for (let i = 0; node && i < (vnode.staticCount ?? 0); i++, node = node.nextSibling)
      drawn.set(node, { props: null, owner, isMarkup: true });
    if (Array.isArray(vnode.children)) for (const child of vnode.children) walk(child, within);
  }

  function findAppsAbove(element: Element): void {
    for (let above: Element | null = element; above && !looked.has(above); above = above.parentElement) {
      looked.add(above);
      const { _vnode, __vue__: instance } = above as { _vnode?: VNode; __vue__?: Instance & { $root: Instance } };
      walk(_vnode, undefined);
      if (instance && !drawn.has(above)) walk(instance.$root._vnode, instance.$root);
    }
  }

  /** What another script has put within Vue's elements, or has given another address, is not Vue's. */
  function drawingOf(element: Element): ReturnType<typeof drawn.get> {
    const own = drawn.get(element);
    if (own) return !own.props || element.getAttribute("href") === `${own.props.href}` ? own : undefined;
    let above = element.parentElement;
    while (above && !drawn.has(above)) above = above.parentElement;
    return drawn.get(above)?.isMarkup ? drawn.get(above) : undefined;
  }

  return (element) => {
    findAppsAbove(element);
    const drawing = drawingOf(element);
    if (!drawing) return undefined;
    const all: Owner[] = [];
    for (let instance = drawing.owner; instance && all.length < MOST_OWNERS; ) {
      const isVue2 = Object.hasOwn(instance, "$options");
      const [options, vnode] = isVue2 ? [instance.$options, instance.$vnode] : [instance.type, instance.vnode];
      all.push({
        code: isVue2 ? options?.render : typeof options === "function" ? options : instance.render,
        props: isVue2 ? options?.propsData : vnode?.props,
        name: options?.name ?? options?.__name,
      });
      instance = (isVue2 ? (vnode?.context ?? instance.$parent) : (vnode?.ctx ?? instance.parent)) ?? undefined;
    }
    return all;
  };
}
