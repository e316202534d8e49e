/** Passes on each message the first time. */
export function warnOnce(onWarning: ((message: string) => void) | undefined): (message: string) => void {
  const warned = new Set<string>();
  return (message) => {
    if (!warned.has(message)) onWarning?.(message);
    warned.add(message);
  };
}
