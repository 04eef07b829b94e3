import { AST_NODE_TYPES as T } from "@typescript-eslint/types";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { ListingKind } from "../checks/listings/entries.js";
import { valueKindsOf } from "../checks/listings/reverse-mapping.js";
import type { EnumUse } from "../declared/uses.js";
import { withWrappers } from "../program/syntax.js";
import type { FileContext } from "../verdict/file-context.js";
import type { Edit } from "./edit.js";
import { estreeOf } from "./estree.js";
import { literalFor, newLineLike } from "./text.js";

/** Which half of an enum's entries a filter keeps. */
type Half = "names" | "numbers";

function skipInLoop(
  sourceCode: TSESLint.SourceCode,
  { left, body }: TSESTree.ForInStatement,
  half: Half,
): TSESLint.ReportFixFunction | undefined {
  const key = left.type === T.VariableDeclaration ? left.declarations[0]?.id : left;
  if (key?.type !== T.Identifier) return undefined;
  const skip = `if (${half === "names" ? "!" : ""}Number.isNaN(Number(${key.name}))) continue;`;
  if (body.type !== T.BlockStatement)
    return (fixer) => [fixer.insertTextBefore(body, `{ ${skip} `), fixer.insertTextAfter(body, " }")];
  const open = sourceCode.getFirstToken(body);
  const next = open && sourceCode.getTokenAfter(open);
  if (!open || !next) return undefined;
  if (next.loc.start.line === open.loc.end.line) return (fixer) => fixer.insertTextAfter(open, ` ${skip}`);
  const first = sourceCode.getCommentsBefore(next).find(({ loc }) => loc.start.line > open.loc.end.line) ?? next;
  return (fixer) => fixer.insertTextBefore(first, skip + newLineLike(sourceCode, first));
}

function testFor(sourceCode: TSESLint.SourceCode, kind: ListingKind, half: Half): string {
  if (kind === "values")
    return `(value) => typeof value === ${literalFor(sourceCode, half === "names" ? "string" : "number")}`;
  return `(${kind === "entries" ? "[key]" : "key"}) => ${half === "names" ? "" : "!"}Number.isNaN(Number(key))`;
}

/** Leaves one half out of the listing that an enum is the object of. */
export function filterListing(
  fileContext: FileContext,
  { node, declared }: EnumUse,
  kind: ListingKind,
  half: Half,
): Edit | undefined {
  const { sourceCode } = fileContext;
  const listing = estreeOf(fileContext, withWrappers(node).parent);
  // Among values that include strings, nothing marks the names.
  if (!listing || (kind === "values" && valueKindsOf(declared).hasStrings)) return undefined;
  const fix: TSESLint.ReportFixFunction | undefined =
    listing.type === T.ForInStatement
      ? skipInLoop(sourceCode, listing, half)
      : (fixer) => fixer.insertTextAfter(listing, `.filter(${testFor(sourceCode, kind, half)})`);
  return fix && { fix };
}
