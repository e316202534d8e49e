import type { Headway } from "../../src/progress.ts";
import { figure } from "../../src/wording.ts";

/** In milliseconds: before the first line, between two, and the silence that ends a piece of work. */
const [PATIENCE, INTERVAL, SILENCE] = [2000, 100, 500];

/** Shows how far the work is, once it has taken two seconds. In a server or a chat, each piece of work counts anew. */
export function progressLine(show: (text: string) => void): (headway: Headway) => void {
  let next: number | undefined = performance.now() + PATIENCE;
  let [latest, isShown] = [performance.now(), false];
  const watch = (): void => void setTimeout(endIfSilent, SILENCE).unref();

  function endIfSilent(): void {
    if (performance.now() - latest < SILENCE) watch();
    else {
      if (isShown) show("");
      [next, isShown] = [undefined, false];
    }
  }

  watch();
  return ({ doing, done, total }) => {
    latest = performance.now();
    if (next === undefined) watch();
    next ??= latest + PATIENCE;
    if (latest < next) return;
    [next, isShown] = [latest + INTERVAL, true];
    show(done === undefined || total === undefined ? `${doing}…` : `${doing}: ${figure(done)} of ${figure(total)}`);
  };
}
