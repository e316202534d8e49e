/** What became of a page's `<script>` elements. Of one that the browser refuses, the network shows nothing. */
export interface ScriptOutcomes {
  /** The URLs of those that fired `load`, and of those that fired `error`, a line for each. */
  loadedScripts: string;
  failedScripts: string;
  /** The line of the first inline script that the page's policy has refused; 0 if there is none. */
  refusedLine: number;
}

export function noteScriptOutcomes(outcomes: ScriptOutcomes): void {
  const note = ({ type, target }: Event): void => {
    if (target instanceof HTMLScriptElement)
      outcomes[type === "load" ? "loadedScripts" : "failedScripts"] += `${target.src}\n`;
  };
  for (const type of ["load", "error"]) document.addEventListener(type, note, true);
  document.addEventListener(
    "securitypolicyviolation",
    ({ disposition, blockedURI, effectiveDirective, lineNumber }) => {
      if (disposition === "enforce" && blockedURI === "inline" && effectiveDirective === "script-src-elem")
        outcomes.refusedLine ||= lineNumber || 1;
    },
  );
}
