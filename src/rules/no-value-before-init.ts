import { type EarlyRead, earlyReadsIn } from "../checks/load-order/early-reads.js";
import { createTypedRule } from "../lint/create-rule.js";
import { IMPORT_DIRECTLY, earlyReadReport } from "../lint/early-read-reports.js";
import { ts } from "../typescript.js";

function problemOf({ read, outcome }: EarlyRead): string {
  const place = read.isMetadata ? "in this decorator metadata" : "here";
  return outcome === "throws" ? `throws a ReferenceError ${place}` : `is not there yet ${place}`;
}

function cureOf({ read: { node, isMetadata, binding }, trigger, cycle }: EarlyRead): string {
  const thunk = `() => ${node.getText()}`;
  const isInOwnDeclaration = ts.findAncestor(trigger.node, (outer) => outer === binding.declaration) !== undefined;
  if (!cycle)
    return isInOwnDeclaration ? `Read it later, in a thunk such as ${thunk}.` : "Move its declaration above that line.";
  if (isMetadata) return `Name it in a decorator's thunk, as in forwardRef(${thunk}), and wrap the type in an alias.`;
  if (ts.isExpressionWithTypeArguments(node.parent))
    return "Move the base class to a file that does not import this one.";
  if (ts.findAncestor(node, ts.isDecorator))
    return `Give the decorator a thunk, as in forwardRef(${thunk}), or move the value to a file of its own.`;
  return `Read it later, in a thunk such as ${thunk}, or move it to a file of its own.`;
}

export default createTypedRule<"aboveValue" | "importDirectly" | "inCycle" | "throughBarrel">({
  name: "no-value-before-init",
  meta: {
    type: "problem",
    docs: { description: "Disallow reading a class or a constant before it is made" },
    hasSuggestions: true,
    schema: [],
    messages: {
      inCycle:
        "{{name}} {{problem}} when {{entry}} is the entry point: the import cycle {{chain}} runs this before it has come from {{home}}. {{cure}}",
      throughBarrel:
        "{{name}} {{problem}} when {{entry}} is the entry point: the import cycle {{chain}} runs this before the barrel has passed it on. Import it from {{home}} instead.",
      aboveValue: "{{name}} {{problem}}: line {{line}} runs this before it is made. {{cure}}",
      importDirectly: IMPORT_DIRECTLY,
    },
  },
  check: (subject, { cwd }) =>
    earlyReadsIn(subject)
      .filter(({ enumUse }) => !enumUse)
      .map((early) => {
        const report = earlyReadReport(subject, cwd, early, "aboveValue");
        return { ...report, data: { ...report.data, problem: problemOf(early), cure: cureOf(early) } };
      }),
});
