// Whether a click handler does nothing but lead to another page, and to which.
import type { AnyNode } from "acorn";
import { type Handler, handlerIn, pathOf, type Step } from "./handler-steps.ts";
import {
  INCIDENTAL,
  MAY_NAVIGATE,
  NAVIGATING_ASSIGNMENT,
  NAVIGATING_CALL,
  ROUTER_FUNCTIONS,
  ROUTER_LINK,
  WRAPPERS,
} from "./routers.ts";

/** A function in the page. */
export interface PageFunction {
  text: string;
  /** The function that a name such as `["router", "push"]` stands for within it. */
  lookUp(path: string[]): Promise<PageFunction | undefined>;
  /** The one function that it encloses. */
  enclosed(): Promise<PageFunction | undefined>;
}

/** The address as the code has it, or how that begins. It has neither where the address is worked out. */
export interface Destination {
  to?: string;
  start?: string;
}

interface Reading {
  /** The element looks like a link, so a call besides is taken for bookkeeping. On a button it may be the real job. */
  isLinkLike: boolean;
  isAngular?: boolean;
  depth: number;
  /** The first argument that the function is called with. */
  given?: Destination;
}

const DEEPEST = 4;
const LONGEST = 1500;
const PAGE_ADDRESS = /^(?:https?:\/\/|\.{0,2}\/|#!?\/)|^[\w/-]+\.(?:html?|php|aspx?)\b/;
const NO_PAGE =
  /\/api\/|(?:log|sign)[-_]?(?:out|off)|\.(?:csv|docx?|gif|ics|jpe?g|json|mp[34]|pdf|png|svg|webp|xlsx?|zip)(?:\?|$)/i;
const ADDRESS_NAME = /(?:url|href|link|path|route|slug|^to)$/i;

/** Undefined for what is no address, such as the -1 that leads back. */
function destinationOf(
  node: AnyNode | undefined,
  isGiven: (name: string) => Destination | undefined,
): Destination | undefined {
  const startOf = (first: AnyNode | undefined, joint = ""): Destination | undefined => {
    const found = destinationOf(first, isGiven);
    return found?.to === undefined ? found : { start: found.to + joint };
  };
  switch (node?.type) {
    case "Literal":
      return typeof node.value === "string" ? { to: node.value } : undefined;
    case "TemplateLiteral": {
      const text = node.quasis[0]?.value.cooked ?? "";
      return node.expressions.length === 0 ? { to: text } : text ? { start: text } : undefined;
    }
    case "BinaryExpression":
      return node.operator === "+" ? startOf(node.left) : undefined;
    // Angular's list of segments.
    case "ArrayExpression": {
      const first = node.elements[0] ?? undefined;
      return node.elements.length > 1 ? startOf(first, "/") : destinationOf(first, isGiven);
    }
    case "ObjectExpression": {
      const fields = new Map(
        node.properties.flatMap((one) => (one.type === "Property" ? [[pathOf(one.key)[0], one.value]] : [])),
      );
      const path = fields.get("path") ?? fields.get("pathname") ?? fields.get("to");
      return path ? destinationOf(path, isGiven) : fields.has("name") ? {} : undefined;
    }
    // An older compiler's template.
    case "CallExpression":
      return node.callee.type === "MemberExpression" && pathOf(node.callee).at(-1) === "concat"
        ? startOf(node.callee.object)
        : undefined;
    case "Identifier":
      return isGiven(node.name);
    case "MemberExpression": {
      const path = pathOf(node);
      return ADDRESS_NAME.test(path.at(-1) ?? "") && !path.includes("location") ? {} : undefined;
    }
    default:
      return undefined;
  }
}

/** An address that ends in an open query is a search or a filter. */
function isPage({ to, start }: Destination): boolean {
  const address = to ?? start;
  return address === undefined || (PAGE_ADDRESS.test(address) && !NO_PAGE.test(address) && !start?.includes("?"));
}

/** Such as closing the menu that the element is in. */
const isIncidental = ({ path, values }: Step): boolean =>
  INCIDENTAL.test(path.join(".")) ||
  (values.length === 1 &&
    values.every((value) => (value.type === "Literal" ? value.value === false : isMinifiedFalse(value))));

const isMinifiedFalse = (node: AnyNode): boolean =>
  node.type === "UnaryExpression" &&
  node.operator === "!" &&
  node.argument.type === "Literal" &&
  node.argument.value === 1;

/** Angular's compiler puts calls of its own before the template's, and one around it. */
function templateSteps(steps: Step[]): Step[] {
  const last = steps.at(-1);
  const [inner] = last?.path.length === 1 ? last.values : [];
  if (inner?.type !== "CallExpression") return steps.filter(({ path }) => path.length > 1);
  const own = steps.slice(0, -1).filter(({ path }) => path.length > 1);
  return [...own, { path: pathOf(inner.callee), isAssignment: false, values: inner.arguments }];
}

export const isWrapper = (text: string): boolean => Object.values(WRAPPERS).some((sign) => sign.test(text));

export async function navigationOf(code: PageFunction, reading: Reading): Promise<Destination | undefined> {
  const { text } = code;
  if (reading.depth > DEEPEST || text.length > LONGEST) return undefined;
  if (isWrapper(text)) {
    const inner = await code.enclosed();
    return (
      inner && navigationOf(inner, { ...reading, depth: reading.depth + 1, isAngular: WRAPPERS.Angular?.test(text) })
    );
  }
  if (ROUTER_LINK.test(text)) return {};
  const handler = handlerIn(text);
  if (!handler) return undefined;
  const steps = (reading.isAngular ? templateSteps(handler.steps) : handler.steps).filter(
    (step) => !isIncidental(step),
  );
  const last = steps.at(-1);
  if (!last || (steps.length > 1 && !reading.isLinkLike)) return undefined;
  const destination = await destinationOfStep(last, code, handler, reading);
  return destination && isPage(destination) ? destination : undefined;
}

async function destinationOfStep(
  { path, isAssignment, values }: Step,
  code: PageFunction,
  { parameters, locals }: Handler,
  reading: Reading,
): Promise<Destination | undefined> {
  // A variable from outside may hold an address. One of the handler's own is the event, or is worked out from it.
  const given = destinationOf(values[0], (name) =>
    name === parameters[0] ? reading.given : locals.includes(name) ? undefined : {},
  );
  const callee = path.join(".");
  if (isAssignment) return NAVIGATING_ASSIGNMENT.test(callee) ? given : undefined;
  // A window of its own size is a popup, as for sharing.
  if (NAVIGATING_CALL.test(callee))
    return callee === "window.open" && (values.length > 2 || !given?.to) ? undefined : given;

  const method = path.at(-1) ?? "";
  const lookUp = async (names: string[]): Promise<PageFunction | undefined> =>
    names.includes("") || locals.includes(names[0] ?? "") ? undefined : code.lookUp(names);
  if (given && MAY_NAVIGATE.test(method)) {
    const isNamedPage = (given.to ?? given.start) !== undefined && isPage(given);
    if (isNamedPage && method !== "push" && method !== "replace") return given;
    const owner = path.slice(0, -1);
    if (owner.length > 0 && ((await lookUp([...owner, "back"])) ?? (await lookUp([...owner, "goBack"])))) return given;
  }
  const called = await lookUp(path);
  if (!called) return undefined;
  if (given && Object.values(ROUTER_FUNCTIONS).some((sign) => sign.test(called.text))) return given;
  return navigationOf(called, { isLinkLike: reading.isLinkLike, depth: reading.depth + 1, given });
}
