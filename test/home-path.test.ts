import { mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lastingPath } from "../src/agent/mcp-config.ts";
import { absolutePath } from "../src/home-path.ts";
import { scratch } from "./support/scratch.ts";

test("~ is the home folder, unless something already lies under that name", () => {
  const here = scratch();
  mkdirSync(join(here, "~", "old"), { recursive: true });
  expect(["~/new", "~/old", "~new", "a/~"].map((path) => absolutePath(path, here))).toEqual([
    join(homedir(), "new"),
    ...["~/old", "~new", "a/~"].map((path) => join(here, path)),
  ]);
});

test.skipIf(process.platform === "win32")("Homebrew's node is named by the link that outlives an upgrade", () => {
  const brew = scratch();
  mkdirSync(join(brew, "opt/node@22/bin"), { recursive: true });
  writeFileSync(join(brew, "opt/node@22/bin/node"), "");
  const [linked, unlinked] = ["node@22", "node"].map((name) => join(brew, "Cellar", name, "22.1.0/bin/node"));
  expect([lastingPath(linked), lastingPath(unlinked)]).toEqual([join(brew, "opt/node@22/bin/node"), unlinked]);
});
