import { readFileSync } from "node:fs";
import { packageFile } from "../package-files.ts";

/** The build's digest of the code that analyses a page. Whenever it changes, each index is rebuilt. */
export const ANALYSIS_VERSION: number = Number(readFileSync(packageFile("dist/analysis-version.txt"), "utf8"));
