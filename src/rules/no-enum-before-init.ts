import { earlyReadsIn } from "../checks/load-order/early-reads.js";
import { createTypedRule } from "../lint/create-rule.js";
import { listFiles } from "../lint/wording.js";

export default createTypedRule<"aboveEnum" | "inCycle" | "throughBarrel">({
  name: "no-enum-before-init",
  meta: {
    type: "problem",
    docs: { description: "Disallow reading an enum before it is made" },
    schema: [],
    messages: {
      inCycle:
        "{{name}} is still undefined here when {{entry}} is the entry point: loading goes {{chain}}, and runs this before {{home}} has made it. Move the enum to a file of its own.",
      throughBarrel:
        "{{name}} is still undefined here when {{entry}} is the entry point: loading goes {{chain}}, and runs this before the barrel has passed it on. Import it from {{home}} instead.",
      aboveEnum:
        "{{name}} is still undefined here: line {{line}} runs this before the enum is made. Move the enum above that line.",
    },
  },
  check(subject, context) {
    const nameOf = (file: string): string => listFiles(context.cwd, [file]);
    return earlyReadsIn(subject).map(({ use, home, origin, chain, isThroughBarrel }) => {
      const { name } = use.declared;
      if (!chain) {
        const { line } = subject.file.getLineAndCharacterOfPosition(origin.getStart());
        return { node: use.nameNode, messageId: "aboveEnum", data: { name, line: line + 1 } };
      }
      const files = chain.map(nameOf);
      return {
        node: use.nameNode,
        messageId: isThroughBarrel ? "throughBarrel" : "inCycle",
        data: { name, entry: files[0], chain: files.join(" → "), home: nameOf(home) },
      };
    });
  },
});
