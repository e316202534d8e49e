/** Goes up whenever what `analysis.ts` works out could change, so that each index is rebuilt. */
export const ANALYSIS_VERSION = 3;
