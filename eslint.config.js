import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", ".tools/", "assets/vendor/", "internal/site/dist/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-eval": "error", "no-implied-eval": "error" } },
  {
    files: ["assets/js/*.js"],
    languageOptions: { sourceType: "script" },
    rules: {
      "no-undef": "off", // the scripts share one scope, and tsc checks names across them
      strict: ["error", "global"],
    },
  },
  { files: ["packages/**/*.js"], rules: { "no-undef": "off" } }, // tsc checks the names
  { files: ["packages/python/**/*.js"], languageOptions: { sourceType: "script" } },
  { files: ["e2e/testdata/npm/*.js"], languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ["bench/**"], languageOptions: { globals: globals.browser } },
  { files: ["e2e/testdata/*.js"], languageOptions: { sourceType: "script", globals: globals.worker } },
];
