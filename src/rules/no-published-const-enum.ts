import { hasObjectWithoutConst, publishedSpecifierOf } from "../checks/const-enums/publication.js";
import { dropConst } from "../fixes/keywords.js";
import { createTypedRule } from "../lint/create-rule.js";
import type { Report } from "../lint/report.js";
import { enumsDeclaredIn } from "../verdict/reads.js";

export default createTypedRule<"dropConst" | "published">({
  name: "no-published-const-enum",
  meta: {
    type: "problem",
    docs: { description: "Disallow exposing a const enum from a published package" },
    hasSuggestions: true,
    schema: [],
    messages: {
      published:
        "`{{name}}` is a const enum that users of `{{specifier}}` can import. TypeScript copies the values into their code, so a later change does not reach it. With `isolatedModules`, they get error TS2748. {{advice}}.",
      dropConst: "Make `{{name}}` a regular enum.",
    },
  },
  check(fileContext) {
    const reports: Report<"dropConst" | "published">[] = [];
    for (const { declared, declaration } of enumsDeclaredIn(fileContext)) {
      const specifier = declared.isConst ? publishedSpecifierOf(fileContext, declared, declaration) : undefined;
      if (specifier === undefined) continue;
      const advice = hasObjectWithoutConst(fileContext, declared, declaration)
        ? "Publish a regular enum"
        : "Publish a union type of its values, or export an object for it from the JavaScript";
      const data = { name: declared.name, specifier, advice };
      reports.push({
        node: declaration.name,
        messageId: "published",
        data,
        candidateFixes: () => [{ messageId: "dropConst", data, edit: dropConst(fileContext, declared) }],
      });
    }
    return reports;
  },
});
