// A Redis that is frozen, or a network that drops its packets, closes no connection. Only the silence shows it.
import type { Redis } from "ioredis";

/** Looks are counted, and not the time: a process that was busy or asleep has not been listening. */
const LOOK_EVERY = 500;
/** Longer than any command of ours or BullMQ's blocks. */
const SILENCE_TOLERATED = 6500;
/** A slow line has this long for each byte that is to be sent, which makes 400 kbit/s. */
const PER_BYTE = 1 / 50;

/** Ends the connection whenever an answer is overdue. The client then makes a new one, and asks again. */
export function endOnSilence(client: Redis): void {
  client.on("connect", () => {
    const { stream } = client;
    let [silence, bytesRead] = [0, 0];
    const looking = setInterval(() => {
      silence = client.commandQueue.length > 0 && stream.bytesRead === bytesRead ? silence + LOOK_EVERY : 0;
      bytesRead = stream.bytesRead;
      if (silence > SILENCE_TOLERATED + bytesSent(client) * PER_BYTE)
        stream.destroy(new Error(`no answer within ${silence / 1000} s`));
    }, LOOK_EVERY).unref();
    stream.once("close", () => clearInterval(looking));
  });
}

const bytesSent = ({ commandQueue }: Redis): number =>
  commandQueue
    .toArray()
    .flatMap(({ command }) => command.args)
    .reduce<number>((sum, arg) => sum + (Buffer.isBuffer(arg) || typeof arg === "string" ? arg.length : 0), 0);
