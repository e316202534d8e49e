// The network's reports go by a clock of the protocol's own, and each request says what the calendar's showed then.
// The browser reads the two in turn, so on a busy machine the calendar's reading can be late, though never early.
import { remembered } from "../../../remembering.ts";
import type { ProtocolSession } from "./drivers/driver.ts";

/** Only the latest count, since the two clocks part when the machine sleeps or its time is set. */
const READINGS = 4;

/** From a report's `timestamp` to milliseconds as `Date.now()` gives them. */
export type Calendar = (timestamp: number) => number;

export const calendarOf = remembered((session: ProtocolSession): Calendar => {
  let offsets: number[] = [];
  session.on("Network.requestWillBeSent", ({ wallTime, timestamp }) => {
    offsets = [wallTime - timestamp, ...offsets].slice(0, READINGS);
  });
  return (timestamp) => (timestamp + Math.min(...offsets)) * 1000;
});
