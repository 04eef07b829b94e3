import type { TSESTree } from "@typescript-eslint/utils";
import * as ASTUtils from "@typescript-eslint/utils/ast-utils";
import { realValuesOf } from "../checks/declarations/real-values.js";
import { mayBeCopied } from "../checks/declarations/reliance.js";
import type { EnumInFile } from "../declared/enums.js";
import { enumDeclarationsIn, isInAmbientContext, memberName } from "../fixes/enum-declarations.js";
import { estreeOfEnum } from "../fixes/estree.js";
import { moveBefore, setValue, typingsEdit } from "../fixes/members.js";
import { createRule } from "../lint/create-rule.js";
import type { Report } from "../lint/report.js";
import { listFiles, listValues } from "../lint/wording.js";
import { isAmbient } from "../program/compiler.js";
import { viewsOfDeclaration } from "../verdict/declaration-views.js";
import { enumsDeclaredIn } from "../verdict/reads.js";

type MessageId = "afterInitializer" | "hasRealValue" | "moveAhead" | "noInitializer" | "writeNumber" | "writeValue";

/**
 * A fix that moves a member rewrites all the text in between, so without a limit a huge enum would take quadratic
 * space.
 */
const FURTHEST_MOVE = 100;

export default createRule<MessageId, [{ requireInitializers?: boolean }?]>({
  name: "ambient-member-order",
  meta: {
    type: "problem",
    docs: { description: "Disallow ambient enum members that have no initializer after one that has" },
    fixable: "code",
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          requireInitializers: { type: "boolean", description: "Report every member that has no initializer." },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ requireInitializers: false }],
    messages: {
      afterInitializer:
        "`{{member}}` is not the previous value plus 1. In an ambient enum, a member with no initializer is computed, and its type accepts any number. Write its value.",
      noInitializer:
        "`{{member}}` has no known value. In an ambient enum, a member with no initializer is computed, and its type accepts any number. Write its value.",
      hasRealValue:
        "Enum member `{{member}}` has no initializer, so its type accepts any number. In {{files}} it is {{value}}. Declare it with that value.",
      writeNumber: "Write {{value}}, the number that it seems to have.",
      writeValue: "Write {{value}}, its real value.",
      moveAhead: "Move it before the members that have an initializer.",
    },
  },
  check(fileContext, context) {
    const { filename, cwd } = context;
    const requireInitializers = context.options[0]?.requireInitializers ?? false;
    // The command builds ESLint's tree only on demand, so the compiler's is asked first.
    const mayBeFaulty = ({ declaration }: EnumInFile): boolean =>
      isAmbient(declaration) &&
      declaration.members.some(
        ({ initializer }, index, all) => !initializer && (requireInitializers || all[index - 1]?.initializer),
      );
    if (fileContext && !enumsDeclaredIn(fileContext).some(mayBeFaulty)) return [];
    const sourceCode = context.source();

    const reports: Report<MessageId>[] = [];

    function check(node: TSESTree.TSEnumDeclaration): void {
      const { members } = node.body;
      const found =
        fileContext &&
        enumsDeclaredIn(fileContext).find(({ declaration }) => estreeOfEnum(fileContext, declaration) === node);
      const firstInitialized = members.findIndex(({ initializer }) => initializer);
      let seeming: unknown = -1;
      for (const [index, member] of members.entries()) {
        const name = memberName(member);
        if (member.initializer) {
          seeming = found
            ? found.declared.members.get(name)?.value
            : ASTUtils.getStaticValue(member.initializer)?.value;
          continue;
        }
        const next = typeof seeming === "number" && Number.isFinite(seeming) ? seeming + 1 : undefined;
        seeming = next;
        const target = index > firstInitialized ? members[firstInitialized] : undefined;
        if (!target && !requireInitializers) continue;

        const real =
          found && realValuesOf(fileContext, viewsOfDeclaration(fileContext, found.declared, found.declaration), name);
        if (real?.agreed !== undefined) {
          const { agreed } = real;
          const data = { member: name, files: listFiles(cwd, real.files), value: listValues([agreed]) };
          // An ambient member with no initializer is read at runtime. Once it has one, another enum may inline it.
          const claimed = found?.declared.members.get(name);
          const isSafe = (): boolean =>
            !!fileContext && !!found && !!claimed && !mayBeCopied(fileContext, found.declared, claimed);
          reports.push({
            node: member.id,
            messageId: "hasRealValue",
            data,
            candidateFixes: () => [
              { messageId: "writeValue", data, edit: typingsEdit(setValue(sourceCode, member, agreed), isSafe()) },
            ],
          });
          continue;
        }
        const isMovable = target && !requireInitializers && index - firstInitialized <= FURTHEST_MOVE;
        reports.push({
          node: member.id,
          messageId: target ? "afterInitializer" : "noInitializer",
          data: { member: name },
          candidateFixes: () => [
            {
              messageId: "writeNumber",
              data: { value: String(next) },
              edit: typingsEdit(next !== undefined && setValue(sourceCode, member, next)),
            },
            { messageId: "moveAhead", edit: isMovable && { fix: moveBefore(sourceCode, member, target) } },
          ],
        });
      }
    }

    for (const node of enumDeclarationsIn(sourceCode))
      if (!node.const && isInAmbientContext(node, filename)) check(node);
    return reports;
  },
});
