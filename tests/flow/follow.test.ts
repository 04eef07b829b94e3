import { using } from "../support/enum-library.js";
import { testRule } from "../support/rule-cases.js";

/** Statements that each build on the one before, more of them than the stack has room for. */
const chain = (link: (next: string, last: string) => string) =>
  Array.from({ length: 1500 }, (_, index) => link(`a${index + 1}`, `a${index}`)).join("\n");

testRule("no-phantom-enum", {
  "a long way to a write": using(
    `const a0: any = Real; ${chain((next, last) => `const ${next}: any = ${last} || 0;`)} a1500.B = 2; Real.B;`,
  ),
  "a long way to a test": using(
    `const a0 = Gone; ${chain((next, last) => `const ${next}: any = ${last};`)} if (a1500) f();`,
  ),
  "a long way to a guard": using(
    `function a0() { Gone.A; } ${chain((next, last) => `function ${next}() { ${last}(); }`)} if (Gone) a1500();`,
  ),
});

testRule("no-unsafe-reverse-mapping", {
  "a long way to a filter": `enum N { A } const a0 = Object.keys(N); ${chain((next, last) => `const ${next}: string[] = ${last}.slice();`)} a1500.filter(f).join();`,
  "a long way to a correction": `enum N { A } const a0 = Object.keys(N).length; ${chain((next, last) => `const ${next}: number = ${last} * 1;`)} f(a1500 / 2);`,
});
