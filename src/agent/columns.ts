import { z } from "zod";
import { RendergapError } from "../errors.ts";
import { objectsIn, withoutThinking } from "./json-in-text.ts";

export type Cells = Record<string, string | number | boolean | string[]>;

export interface Columns {
  names: string[];
  shape: z.core.JSONSchema.BaseSchema;
  /** The cells in a model's reply, or what is wrong with it. */
  read(reply: string): Cells | string;
}

const TYPES: Record<string, z.ZodType> = {
  text: z.string(),
  string: z.string(),
  number: z.number(),
  boolean: z.boolean(),
  list: z.array(z.string()),
};

/** Each is `name`, or `name:type` with `text`, `number`, `boolean`, `list` or choices such as `low|high`. */
export function columnsOf(given: string[]): Columns {
  const entries = given
    .flatMap((list) => list.split(","))
    .map((column): [string, z.ZodType] => {
      const [name = "", type = "text"] = column.split(":").map((word) => word.trim());
      const schema = type.includes("|")
        ? z.enum(type.split("|").map((choice) => choice.trim()))
        : Object.hasOwn(TYPES, type) && TYPES[type];
      if (/^\p{L}/u.test(name) && !/^(?:url|error)$/.test(name) && schema) return [name, schema];
      throw new RendergapError(
        "usage",
        `"${column}" is not a column. Write name or name:type, with text, number, boolean, list or a|b|c. "url" and "error" are taken.`,
      );
    });
  const schema = z.object(Object.fromEntries(entries));
  const { $schema: _, ...shape } = z.toJSONSchema(schema);
  const names = Object.keys(schema.shape);
  return {
    names,
    shape,
    read(reply) {
      const results = objectsIn(withoutThinking(reply)).map(({ value }) => schema.safeParse(value));
      const [issue] = results.at(-1)?.error?.issues ?? [];
      const good = results.findLast(({ success }) => success)?.data as Cells | undefined;
      return (
        good ??
        (issue
          ? `The answer's "${issue.path.join(".")}" is wrong: ${issue.message}.`
          : "The answer has no JSON object.")
      );
    },
  };
}
