import childProcess from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { subset } from "semver";
import { expect, onTestFinished, test, vi } from "vitest";
import { succeeds } from "../scripts/install.mjs";
import { packageFile } from "../src/package-files.ts";
import { scratch } from "./support/scratch.ts";

const json = (name) => JSON.parse(readFileSync(packageFile(name), "utf8"));

test("engines admits only the versions of Node that every package does", () => {
  const ours = json("package.json").engines.node;
  const stricter = Object.entries(json("package-lock.json").packages).filter(
    ([, { engines, optional }]) => engines?.node && !optional && !subset(ours, engines.node),
  );
  expect(stricter.map(([name, { engines }]) => `${name} ${engines.node}`)).toEqual([]);
});

/** A project that is set up but for its SQLite, which loads once `rebuilt` exists. Its npm runs `npmDoes`. */
function project(npmDoes) {
  const cwd = scratch();
  const files = {
    "package.json": readFileSync(packageFile("package.json")),
    "cli/main.ts": "",
    "src/index.ts": "",
    "dist/index.js": "",
    "node_modules/better-sqlite3/index.js": `module.exports = class { constructor() { require("node:fs").statSync("rebuilt") } }`,
    "bin/npm": `#!/bin/sh\necho "$@" >> calls\n${npmDoes}\n`,
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  chmodSync(join(cwd, "bin/npm"), 0o755);
  const env = { ...process.env, PATH: join(cwd, "bin") + delimiter + process.env.PATH };
  return {
    setUp: () =>
      childProcess.spawnSync(process.execPath, [packageFile("scripts/setup.mjs")], { cwd, env, encoding: "utf8" }),
    calls: () => existsSync(join(cwd, "calls")) && readFileSync(join(cwd, "calls"), "utf8"),
  };
}

test.skipIf(process.platform === "win32")("a SQLite that was built for another Node is built again, once", () => {
  const { setUp, calls } = project("touch rebuilt");
  expect([setUp().status, setUp().status, calls()]).toEqual([0, 0, "rebuild better-sqlite3\n"]);
});

test.skipIf(process.platform === "win32")("if that does not help, the versions of Node that work are named", () => {
  const { status, stderr } = project("true").setUp();
  expect([status, stderr]).toEqual([1, expect.stringMatching(/could not be built for Node \d.*runs on Node \^20/)]);
});

test("on Windows the shell gets one line and no list of arguments, of which Node 24 warns", () => {
  const { platform } = process;
  const spawn = vi.spyOn(childProcess, "spawnSync").mockReturnValue({ status: 0 });
  vi.spyOn(console, "error").mockReturnValue();
  const become = (value) => Object.defineProperty(process, "platform", { value }) && syncBuiltinESMExports();
  onTestFinished(() => {
    vi.restoreAllMocks();
    become(platform);
  });
  become("win32");
  expect(succeeds("npm", "ci")).toBe(true);
  expect(spawn.mock.calls).toEqual([["npm ci", expect.objectContaining({ shell: true })]]);
});
