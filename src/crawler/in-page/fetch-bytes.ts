export interface Fetching {
  /** `bytes` is base64. It waits until it has `size` of them, or the body is over. */
  read(size: number): Promise<{ bytes: string; isLast: boolean }>;
  abort(): void;
}

/** Runs on a blank page of the URL's origin. Status, headers and faults are heard of through the protocol. */
export function fetchBytes(url: string): Fetching {
  const controller = new AbortController();
  const reader = fetch(url, { redirect: "manual", cache: "no-store", signal: controller.signal }).then(
    ({ body }) => body?.getReader(),
    () => undefined,
  );
  return {
    abort: () => controller.abort(),
    async read(size) {
      const chunks: Uint8Array<ArrayBuffer>[] = [];
      let isLast = false;
      for (let length = 0; length < size && !isLast; ) {
        const { value } = (await (await reader)?.read().catch(() => undefined)) ?? {};
        if (value) chunks.push(value);
        length += value?.length ?? 0;
        isLast = !value;
      }
      const bytes = (await new Blob(chunks).bytes()) as Uint8Array & { toBase64(): string };
      return { bytes: bytes.toBase64(), isLast };
    },
  };
}
