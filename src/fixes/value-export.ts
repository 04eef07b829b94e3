import { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import type { Edit } from "./edit.js";
import { rangeOf } from "./estree.js";

/** Takes `type` off one name in an export list. The others stay types. */
export function exportAsValue(fileContext: FileContext, specifier: ts.Node): Edit | undefined {
  if (!ts.isExportSpecifier(specifier)) return undefined;
  const list = specifier.parent;
  const [keywordOwner, next] = specifier.isTypeOnly
    ? [specifier, specifier.propertyName ?? specifier.name]
    : [list.parent, list];
  const [start, end] = [rangeOf(fileContext, keywordOwner)?.[0], rangeOf(fileContext, next)?.[0]];
  if (start === undefined || end === undefined) return undefined;
  const others = specifier.isTypeOnly ? [] : list.elements.filter((other) => other !== specifier);
  const ranges = others.map((other) => rangeOf(fileContext, other)).filter((range) => range !== undefined);
  return {
    fix: (fixer) => [
      fixer.replaceTextRange([start, end], specifier.isTypeOnly ? "" : "export "),
      ...ranges.map((range) => fixer.insertTextBeforeRange(range, "type ")),
    ],
  };
}
