import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  { ignores: ["**/out/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  // These hand functions to a browser.
  {
    files: ["bench/**", "test/Explorer/**", "test/Platforms/**", "test/Web/**"],
    languageOptions: { globals: globals.browser },
  },
  ...typescript.configs.strict.map((rules) => ({ ...rules, files: ["**/*.ts"] })),
];
