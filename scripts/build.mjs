// Compiles cli/ and src/ into dist/. Run it as `npm run build`, which puts tsc on the path.
import { spawnSync } from "node:child_process";
import { chmodSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { analysisDigest, codeDigest } from "./analysis-digest.mjs";

// What a moved file compiled to would otherwise stay, and be packed.
await rm("dist", { recursive: true, force: true });
if (spawnSync("tsc", { stdio: "inherit", shell: true }).status !== 0) process.exit(1);

writeFileSync("dist/analysis-version.txt", `${analysisDigest(".")}\n`);
writeFileSync("dist/code-version.txt", `${codeDigest(".")}\n`);
// `npm link` points at this file, and marks it executable only once.
chmodSync("dist/cli/main.js", 0o755);
// A program beside a clone may import the library by this path. Written last, it also shows that the build is whole.
for (const name of ["index.d.ts", "index.js"]) writeFileSync(`dist/${name}`, 'export * from "./src/index.js";\n');
