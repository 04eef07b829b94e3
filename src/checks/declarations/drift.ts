import { type DeclaredEnum, type DeclaredMember, type EnumValue, hasProperty, namesIn } from "../../declared/enums.js";
import type { EnumUse, MemberRead } from "../../declared/uses.js";
import { isInSamePackage } from "../../disk/package-json.js";
import { memo, oncePer } from "../../memo.js";
import { isForeign } from "../../program/compiler.js";
import { isEmpty, type Literal, type Shape } from "../../reader/shape.js";
import type { ScanHit } from "../../reader/text-scan/scan-text.js";
import { tsutils } from "../../typescript.js";
import { examine, type Finding } from "../../verdict/examine.js";
import { viewsOfUse } from "../../verdict/existence.js";
import { recorded } from "../../verdict/coverage.js";
import type { FileContext } from "../../verdict/file-context.js";
import { nearNameIn } from "../../verdict/near-names.js";
import { inliningOf } from "../../verdict/reads.js";
import { inside, scanHitIn, type View } from "../../verdict/views.js";
import { type RealValues, realValuesOf, summarise } from "./real-values.js";
import { mayBeCopied } from "./reliance.js";

function keepsPromise({ value, node }: DeclaredMember, { literals, objects }: Shape): boolean {
  // An object, such as a boxed number, may well compare as declared.
  if (objects.length > 0) return true;
  if (value !== undefined) return literals.includes(value);
  return literals.some((literal) => typeof literal === "number" || node.initializer !== undefined);
}

/** What the JavaScript has in place of a member's declared value, if no build has that. */
export function driftOf(
  fileContext: FileContext,
  views: readonly View[],
  declared: DeclaredEnum,
  member: DeclaredMember,
  mayBeMissing = false,
): RealValues | undefined {
  const isAsDeclared = ({ value }: ScanHit): boolean =>
    value !== undefined && keepsPromise(member, { literals: [value], objects: [] });
  const scanHit = scanHitIn(inside(views, member.name), { settles: isAsDeclared });
  const finding: Finding = scanHit
    ? { status: "present", files: [scanHit.file] }
    : examine(
        fileContext,
        inside(views, member.name),
        (shape) => keepsPromise(member, shape) || (mayBeMissing && isEmpty(shape)),
      );
  if (finding.status !== "refuted") {
    recorded(fileContext, declared, finding, member.name);
    return undefined;
  }
  const real = summarise(finding.readings);
  const { missingNames } = finding;
  recorded(fileContext, declared, { status: "absent", cause: "lacking", files: real.files, missingNames }, member.name);
  // If the whole enum is missing, that is another rule's report.
  return missingNames === 1 ? { ...real, nearName: nearNameIn(finding.readings, member.name) } : undefined;
}

/** Whether a member's value is auto-incremented or computed from another, so that correcting one changes the other. */
const hasDependentMembers = oncePer(({ isConst, members }: DeclaredEnum): boolean =>
  [...members.values()].some(({ node }, index) =>
    node.initializer ? namesIn(node.initializer).length > 0 : isConst && index > 0,
  ),
);

const shiftable = oncePer<readonly View[], Map<DeclaredEnum, boolean>>(() => new Map());

/** Dependent members may change if none is inlined in the output, and a fix will write the runtime value of each. */
function canShiftMembers(fileContext: FileContext, views: readonly View[], declared: DeclaredEnum): boolean {
  const isSafe = (member: DeclaredMember): boolean =>
    !mayBeCopied(fileContext, declared, member) &&
    typeof realValuesOf(fileContext, views, member.name)?.agreed === "number";
  return memo(shiftable(views), declared, () => [...declared.members.values()].every(isSafe));
}

/** Whether writing a member's real value leaves the project's output as it is. */
export function canBeCorrected(
  fileContext: FileContext,
  views: readonly View[],
  declared: DeclaredEnum,
  member: DeclaredMember,
): boolean {
  return hasDependentMembers(declared)
    ? canShiftMembers(fileContext, views, declared)
    : !mayBeCopied(fileContext, declared, member);
}

function literalsOf({ objects }: Shape, name: string): Literal[] {
  return objects.flatMap(({ members }) => members.get(name)?.literals ?? []);
}

/** Some generators map strings back to names too. */
function isReverseEntryOfString(shape: Shape, key: string, { members }: DeclaredEnum): boolean {
  return literalsOf(shape, key).some(
    (name) => typeof name === "string" && members.has(name) && literalsOf(shape, name).includes(key),
  );
}

/** The members that every build has and the declarations lack. */
export function undeclaredMembersOf(
  fileContext: FileContext,
  views: readonly View[],
  declared: DeclaredEnum,
): { name: string; value: EnumValue; files: readonly string[] }[] {
  const finding = examine(fileContext, views, () => false);
  const shape = finding.status === "refuted" ? finding.readings[0]?.shape : undefined;
  if (!shape) return [];
  return [...new Set(shape.objects.flatMap(({ members }) => [...members.keys()]))].flatMap((name) => {
    if (
      hasProperty(declared, name) ||
      tsutils.isNumericPropertyName(name) ||
      isReverseEntryOfString(shape, name, declared)
    )
      return [];
    const real = realValuesOf(fileContext, views, name);
    return real?.agreed === undefined ? [] : [{ name, value: real.agreed, files: real.files }];
  });
}

export interface InlinedDrift {
  readonly read: MemberRead;
  readonly member: DeclaredMember;
  readonly real: RealValues;
}

/** The members that a use has inlined from a dependency's const enum with another value than the real one. */
export function inlinedDriftsOf(fileContext: FileContext, use: EnumUse): InlinedDrift[] {
  const { declared, role, isBehindCast } = use;
  if (!declared.isConst || role.kind !== "member" || isBehindCast || inliningOf(fileContext, use) !== "always")
    return [];
  const views = viewsOfUse(fileContext, use);
  const member = declared.members.get(role.member.name);
  if (!views || !member) return [];
  // The project's own declarations are reported where they stand.
  const file = member.node.getSourceFile();
  const isOwn = !isForeign(fileContext.compiler, file) && isInSamePackage(file.fileName, fileContext.fileName);
  const real = isOwn ? undefined : driftOf(fileContext, views, declared, member, true);
  return real ? [{ read: role.member, member, real }] : [];
}
