const js = require("@eslint/js");
const globals = require("globals");

module.exports = [
  // These are inputs and expected outputs: their oddities are what is being tested.
  { ignores: ["**/target/", "snapshots/", "tests/**/programs/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs" } },
  {
    // Scripts whose top-level names are used by code that they are joined to.
    files: ["transforms/**/*.js", "examples/build-script/js/*.js", "bench/es5-engine/host.js"],
    languageOptions: { sourceType: "script" },
    rules: {
      "no-unused-vars": ["error", { vars: "local" }],
      "no-redeclare": ["error", { builtinGlobals: false }],
    },
  },
];
