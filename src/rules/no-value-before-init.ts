import { type EarlyRead, earlyReadsIn } from "../checks/load-order/early-reads.js";
import { createTypedRule } from "../lint/create-rule.js";
import { earlyReadReport, IMPORT_DIRECTLY } from "../lint/early-read-reports.js";
import { ts } from "../typescript.js";

function problemOf({ read, outcome }: EarlyRead): string {
  const reader = read.isMetadata ? " by decorator metadata" : "";
  return `is read${reader} before it is initialized (${outcome === "throws" ? "ReferenceError" : "it is still `undefined`"})`;
}

function remedyOf({ read: { node, isMetadata, binding }, trigger, cycle }: EarlyRead): string {
  const thunk = `() => ${node.getText()}`;
  const isInOwnDeclaration = ts.findAncestor(trigger.node, (outer) => outer === binding.declaration) !== undefined;
  if (!cycle)
    return isInOwnDeclaration
      ? `Read it later, in a function such as \`${thunk}\`.`
      : "Move its declaration above that line.";
  if (isMetadata)
    return `Pass the decorator a function, as in \`forwardRef(${thunk})\`, and wrap the type in a type alias.`;
  if (ts.isExpressionWithTypeArguments(node.parent))
    return "Move the base class to a file that does not import this one.";
  if (ts.findAncestor(node, ts.isDecorator))
    return `Pass the decorator a function, as in \`forwardRef(${thunk})\`, or move the value to a file of its own.`;
  return `Read it later, in a function such as \`${thunk}\`, or move it to a file of its own.`;
}

export default createTypedRule<"aboveValue" | "importDirectly" | "inCycle" | "throughBarrel">({
  name: "no-value-before-init",
  meta: {
    type: "problem",
    docs: { description: "Disallow reading a class or a constant before it is initialized" },
    hasSuggestions: true,
    schema: [],
    messages: {
      inCycle:
        "`{{name}}` {{problem}}. Import cycle: {{chain}}, entered from {{entry}}. It is declared in {{home}}. {{remedy}} Or remove {{firstImport}}.",
      throughBarrel:
        "`{{name}}` {{problem}}. Import cycle: {{chain}}, entered from {{entry}}. Import `{{name}}` directly from {{home}} instead.",
      aboveValue: "`{{name}}` {{problem}}. Line {{line}} runs this code before the declaration. {{remedy}}",
      importDirectly: IMPORT_DIRECTLY,
    },
  },
  check: (fileContext, { cwd }) =>
    earlyReadsIn(fileContext)
      .filter(({ enumUse }) => !enumUse)
      .map((early) => {
        const report = earlyReadReport(fileContext, cwd, early, "aboveValue");
        return { ...report, data: { ...report.data, problem: problemOf(early), remedy: remedyOf(early) } };
      }),
});
