// An `import` would make Node scan the compiler's 9 MB for its format and exports: half a second a run.
/* eslint-disable @typescript-eslint/no-require-imports */
import tsutils = require("ts-api-utils");
import ts = require("typescript");

export { ts, tsutils };
