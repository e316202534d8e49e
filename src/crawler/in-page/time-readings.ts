import type { Clock } from "./clock.ts";
import type { Wrap } from "./wrap-built-ins.ts";

/** Makes every way to read the time agree with the timers. */
export function shiftTimeReadings(clock: Clock, wrap: Wrap): void {
  const RealDate = Date;
  const realDateNow = Date.now;
  const { apply } = Reflect;
  const dateNow = (): number => realDateNow() + clock.skipped;
  const shifted = (time: unknown): unknown => (typeof time === "number" ? time + clock.skipped : time);

  wrap.method(Date, "now", dateNow);
  wrap.method(window, "Date", () => `${new RealDate(dateNow())}`);
  wrap.construction(window, "Date", (make, args) => (args.length > 0 ? apply(make, undefined, args) : make(dateNow())));
  wrap.method(Performance.prototype, "now", (now) => shifted(now()));
  wrap.method(Performance.prototype, "mark", (mark, args) =>
    mark(args[0], { startTime: clock.now(), ...(args[1] as object) }),
  );
  wrap.getter(Event.prototype, "timeStamp", shifted);
  wrap.getter(AnimationTimeline.prototype, "currentTime", shifted);
  const orNow = (date: unknown): unknown => (date === undefined ? dateNow() : date);
  wrap.getter(
    Intl.DateTimeFormat.prototype,
    "format",
    (format) => (date: unknown) => (format as (at: unknown) => string)(orNow(date)),
  );
  wrap.method(Intl.DateTimeFormat.prototype, "formatToParts", (format, args) => format(orNow(args[0])));
  for (const name of ["instant", "zonedDateTimeISO", "plainDateTimeISO", "plainTimeISO"]) {
    wrap.method(Reflect.get(window, "Temporal")?.Now, name, (read, args) =>
      (read(args[0]) as { add(duration: object): unknown }).add({ milliseconds: clock.skipped }),
    );
  }
}
