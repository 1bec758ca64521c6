// Loaded before anything else. Collects what the page's Content Security Policy refuses, also when the error is caught.
const violations = [];
const SENTINEL = "img-src";

/** Violations are reported in order, so once one that is caused on purpose has arrived, all earlier ones have. */
globalThis.violationsSoFar = () =>
  new Promise((resolve) => {
    addEventListener(
      "securitypolicyviolation",
      (event) => event.effectiveDirective === SENTINEL && resolve(violations),
    );
    new Image().src = "/refused.png";
  });

addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI }) => {
  if (effectiveDirective !== SENTINEL) violations.push(`${effectiveDirective} ${blockedURI}`);
});
