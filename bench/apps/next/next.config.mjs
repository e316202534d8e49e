import { dirname } from "node:path";

export default {
  productionBrowserSourceMaps: true,
  turbopack: { root: dirname(import.meta.dirname) },
  experimental: { cpus: 1 },
};
