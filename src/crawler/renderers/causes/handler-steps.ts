// A click handler's code as a plain list of what it does.
import { type AnyNode, parseExpressionAt } from "acorn";

/** A call, or an assignment. `path` is what is called or set, such as `["location", "href"]`; "" is a part unknown. */
export interface Step {
  path: string[];
  isAssignment: boolean;
  values: AnyNode[];
}

export interface Handler {
  parameters: string[];
  /** The names that it declares, its parameters among them. */
  locals: string[];
  steps: Step[];
}

const CONDITIONAL = new Error("What it does depends on something.");

function parsed(text: string): AnyNode | undefined {
  // A method is no expression by itself.
  for (const code of [text, `{${text}}`]) {
    try {
      const node = parseExpressionAt(code, 0, { ecmaVersion: "latest", checkPrivateFields: false });
      const [method] = node.type === "ObjectExpression" ? node.properties : [];
      const found = method?.type === "Property" ? method.value : node;
      if (found.type === "FunctionExpression" || found.type === "ArrowFunctionExpression") return found;
    } catch {}
  }
  return undefined;
}

export function pathOf(node: AnyNode): string[] {
  switch (node.type) {
    case "Identifier":
      return [node.name];
    case "ThisExpression":
      return ["this"];
    case "ChainExpression":
      return pathOf(node.expression);
    case "MemberExpression":
      return [...pathOf(node.object), !node.computed && node.property.type === "Identifier" ? node.property.name : ""];
    // A bundler's `(0, router.push)`.
    case "SequenceExpression":
      return pathOf(node.expressions.at(-1) ?? node);
    // Nuxt's `"navigateTo" in context ? context.navigateTo : …`.
    case "ConditionalExpression":
      return node.test.type === "BinaryExpression" && node.test.operator === "in" ? pathOf(node.consequent) : [""];
    // Vue's `unref(router)`.
    case "CallExpression": {
      const [only, ...others] = node.arguments;
      return node.callee.type === "Identifier" && only?.type === "Identifier" && others.length === 0
        ? [only.name]
        : [""];
    }
    default:
      return [""];
  }
}

/** Undefined unless the function does the same things whenever it is called. */
export function handlerIn(text: string): Handler | undefined {
  const code = parsed(text);
  if (code?.type !== "FunctionExpression" && code?.type !== "ArrowFunctionExpression") return undefined;
  const parameters = code.params.map((parameter) => pathOf(parameter).join());
  const locals = [...parameters];

  function stepsOf(node: AnyNode | null | undefined): Step[] {
    switch (node?.type) {
      case undefined:
      case "EmptyStatement":
      case "Literal":
      case "Identifier":
        return [];
      case "BlockStatement":
        return node.body.flatMap(stepsOf);
      case "SequenceExpression":
        return node.expressions.flatMap(stepsOf);
      case "ExpressionStatement":
      case "ChainExpression":
        return stepsOf(node.expression);
      case "ReturnStatement":
      case "UnaryExpression":
      case "AwaitExpression":
        return stepsOf(node.argument);
      case "VariableDeclaration":
        return node.declarations.flatMap(({ id, init }) => {
          locals.push(...pathOf(id));
          return init?.type === "CallExpression" || init?.type === "AwaitExpression" ? stepsOf(init) : [];
        });
      case "AssignmentExpression":
        return [{ path: pathOf(node.left), isAssignment: true, values: [node.right] }];
      case "CallExpression":
        return [{ path: pathOf(node.callee), isAssignment: false, values: node.arguments }];
      // Vue's `method && method(…)`.
      case "LogicalExpression": {
        const steps = stepsOf(node.right);
        if (node.operator === "&&" && steps[0]?.path.join() === pathOf(node.left).join()) return steps;
        throw CONDITIONAL;
      }
      default:
        throw CONDITIONAL;
    }
  }
  try {
    return { parameters, locals, steps: stepsOf(code.body) };
  } catch {
    return undefined;
  }
}
