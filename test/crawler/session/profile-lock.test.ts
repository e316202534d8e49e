import { mkdirSync, readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openProfile } from "../../../src/crawler/session/profile.ts";
import { cli } from "../../support/cli.ts";
import { failing, replacing, skippingPauses } from "../../support/failing-files.ts";
import { scratch } from "../../support/scratch.ts";
import { serve } from "../../support/site.ts";

const ENDED = 2 ** 22 + 4;

function lockedBy(name, pid, content = "1700000000000.5") {
  const folder = join(process.env.RENDERGAP_HOME, "profiles", name);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `lock-${pid}`), content);
  return { folder, lock: join(folder, `lock-${pid}`) };
}

test.each(["1700000000000.5", ""])("a lock with our own id and the content %j is an earlier process's", (content) => {
  const { folder } = lockedBy("restarted", process.pid, content);
  const profile = openProfile("restarted");
  expect(() => openProfile("restarted")).toThrow(`in use by process ${process.pid}`);
  profile.release();
  expect(readdirSync(folder)).toEqual([]);
});

test("a running process's lock holds, unless it is from before the machine was started", () => {
  const { folder, lock } = lockedBy("other", process.ppid);
  expect(() => openProfile("other")).toThrow(`delete ${lock}`);
  expect(readdirSync(folder)).toEqual([`lock-${process.ppid}`]);
  utimesSync(lock, 1, 1);
  openProfile("other").release();
  expect(readdirSync(folder)).toEqual([]);
});

test("locks are removed where rmSync does nothing", () => {
  const { folder } = lockedBy("Zoë", ENDED);
  replacing("rmSync", () => {});
  openProfile("Zoë").release();
  expect(readdirSync(folder)).toEqual([]);
});

test("a lock that cannot be removed shuts out neither its own process nor another", async () => {
  const site = await serve({ "/": "" });
  const { folder } = lockedBy("stuck", ENDED);
  skippingPauses();
  for (const name of ["unlinkSync", "rmSync"]) failing(name, () => "EPERM");
  openProfile("stuck").release();
  openProfile("stuck").release();
  expect(readdirSync(folder)).toHaveLength(2);
  const { code } = await cli(["crawl", site.url(), "--no-render", "--profile", "stuck"], { cwd: scratch() });
  expect([code, site.hits("/")]).toEqual([0, 1]);
});
