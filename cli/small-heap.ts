import { setFlagsFromString } from "node:v8";

/**
 * On a machine with memory to spare, V8 lets its heap grow to four times what is in use before it collects. For a large
 * site that is a gigabyte. The library leaves this to the program that uses it.
 */
export const keepHeapSmall = (percent = 10): void => setFlagsFromString(`--heap-growing-percent=${percent}`);
