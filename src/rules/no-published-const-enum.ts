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
        'Users of "{{specifier}}" can import the const enum {{name}}: their builds keep its values when you change them, and fail under isolatedModules. {{advice}}.',
      dropConst: "Make {{name}} a regular enum.",
    },
  },
  check(subject) {
    const reports: Report<"dropConst" | "published">[] = [];
    for (const { declared, declaration } of enumsDeclaredIn(subject)) {
      const specifier = declared.isConst ? publishedSpecifierOf(subject, declared, declaration) : undefined;
      if (specifier === undefined) continue;
      const advice = hasObjectWithoutConst(subject, declared, declaration)
        ? "Publish a regular enum"
        : "Publish a union type of its values, or ship an object for it";
      const data = { name: declared.name, specifier, advice };
      reports.push({
        node: declaration.name,
        messageId: "published",
        data,
        offers: [{ messageId: "dropConst", data, edit: dropConst(subject, declared) }],
      });
    }
    return reports;
  },
});
