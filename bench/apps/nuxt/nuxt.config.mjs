export default { telemetry: false, compatibilityDate: "2026-01-01", sourcemap: { client: true, server: false } };
