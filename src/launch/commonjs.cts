// What `require` gives: the very object that the configs name, or ESLint would see two plugins.
// eslint-disable-next-line @typescript-eslint/no-require-imports
import esModule = require("./index.js");

export = esModule.default;
