import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compile } from "svelte/compiler";
import { build } from "vite";
import { scratch } from "./scratch.ts";
import { typed } from "./site.ts";

const at = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Minified production builds of `test/fixtures/apps`, as routes: `/assets/app-NAME-0a1b2c3d.js`, chunks and maps. */
export async function builtApps() {
  const root = scratch();
  cpSync(at("../fixtures/apps"), join(root, "src"), { recursive: true });
  mkdirSync(join(root, "src/node_modules/kit"), { recursive: true });
  cpSync(join(root, "src/kit.js"), join(root, "src/node_modules/kit/index.js"));
  symlinkSync(at("../../node_modules"), join(root, "node_modules"), "junction");
  const svelte = {
    name: "svelte",
    transform: (code, filename) => (filename.endsWith(".svelte") ? compile(code, { filename }).js : undefined),
  };
  await build({
    root,
    configFile: false,
    logLevel: "error",
    plugins: [svelte],
    // The test runner's own NODE_ENV would make it a development build.
    define: { "process.env.NODE_ENV": '"production"' },
    resolve: { conditions: ["browser", "production"] },
    oxc: { jsx: { development: false } },
    build: {
      sourcemap: true,
      rolldownOptions: {
        input: ["react.jsx", "vue.js", "svelte.js"].map((name) => join(root, "src", name)),
        output: { entryFileNames: "assets/app-[name]-0a1b2c3d.js" },
      },
    },
  });
  const assets = join(root, "dist/assets");
  return Object.fromEntries(
    readdirSync(assets).map((name) => [`/assets/${name}`, typed("text/javascript", readFileSync(join(assets, name)))]),
  );
}
