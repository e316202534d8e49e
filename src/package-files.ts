import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** Asked of Node, since the built code lies deeper in the package than the source does. */
const ROOT = dirname(createRequire(import.meta.url).resolve("#package"));

/** The absolute path of a file or folder that comes with rendergap. */
export const packageFile = (path: string): string => join(ROOT, path);
