import type { TSESTree } from "@typescript-eslint/utils";
import type { DeclaredEnum } from "../../declared/enums.js";
import { pathsTo } from "../../declared/exports.js";
import { containerNames, placementOf } from "../../declared/placement.js";
import { indexOfProject } from "../../declared/project-index.js";
import { oncePer } from "../../memo.js";
import { moduleOf, namespaceNameOf } from "../../program/imports.js";
import { ts } from "../../typescript.js";
import { existenceOfDeclaration } from "../../verdict/existence.js";
import { isGlobalProvided } from "../../verdict/patches.js";
import { declaredBy } from "../../verdict/reads.js";
import type { Subject } from "../../verdict/subject.js";
import type { Absent, Cause } from "../../verdict/verdict.js";
import { phantomsIn } from "../uses/phantoms.js";
import { isReadAsValue } from "./reliance.js";

export interface Lie {
  readonly declared: DeclaredEnum;
  readonly verdict: Absent;
  /** `declaredHalf` if the enum is real, and only this part of it is not. */
  readonly cause: Exclude<Cause, "unseenByNode"> | "declaredHalf";
  /** Whether making the enum real could not change a program that works today. */
  readonly isSafeToMakeReal: boolean;
}

const enumsReadInVain = oncePer((subject: Subject) => new Set(phantomsIn(subject).map(({ use }) => use.declared)));

/** Whether code lists or passes on a module or namespace, which would then have one more entry. */
function isContainerUsedWhole({ compiler }: Subject, declared: DeclaredEnum, declaration: ts.EnumDeclaration): boolean {
  const { imports, usedWhole, loadsUnnamedFiles } = indexOfProject(compiler);
  // What a promise gives is not followed.
  const isDynamic = ({ parent }: ts.Node): boolean =>
    ts.isCallExpression(parent) && parent.expression.kind === ts.SyntaxKind.ImportKeyword;
  const isUsedWhole = (specifier: ts.Node): boolean =>
    (isDynamic(specifier) || usedWhole.has(namespaceNameOf(specifier) ?? "")) &&
    pathsTo(compiler, moduleOf(compiler, specifier), declared).length > 0;
  return (
    loadsUnnamedFiles || containerNames(declaration).some((name) => usedWhole.has(name)) || imports.some(isUsedWhole)
  );
}

function isSafeToMakeReal(subject: Subject, declared: DeclaredEnum, declaration: ts.EnumDeclaration): boolean {
  const { probed, read, usedWhole } = indexOfProject(subject.compiler);
  const members = [...declared.members.values()];
  const added = members.filter(({ node }) => node.parent === declaration);
  if (declared.isEmitted) {
    // New members show in every listing, and take over the reverse entry of a value that they share.
    const taken = new Set(members.filter(({ node }) => node.parent !== declaration).map(({ value }) => value));
    return (
      !usedWhole.has(declared.name) &&
      added.every(({ name, value }) => value !== undefined && !taken.has(value) && !probed.has(name))
    );
  }
  // Computed members accept any number. Counting them is only better than a read that crashes.
  const narrowsType = added.some(({ value }) => value === undefined) && !read.has(declared.name);
  // Code that tests for it, or gets it from a host, would take another path once it exists.
  const isExpectedElsewhere = probed.has(declared.name) || isGlobalProvided(subject, declared.name);
  return (
    declared.declarations.length === 1 &&
    !narrowsType &&
    !isExpectedElsewhere &&
    !isContainerUsedWhole(subject, declared, declaration)
  );
}

/** What is wrong with an ambient enum's declaration, if the enum is proven not to exist. */
export function lieOf(subject: Subject, node: TSESTree.TSEnumDeclaration): Lie | undefined {
  const found = declaredBy(subject, node);
  if (!found) return undefined;
  const { declared, declaration } = found;
  const isHalf = declared.isEmitted;
  // A global may be declared for its type alone, so it lies only to code that reads it.
  const isGlobal = !isHalf && placementOf(subject.compiler, declaration).kind === "global";
  if (isGlobal && !enumsReadInVain(subject).has(declared)) return undefined;
  const verdict = existenceOfDeclaration(subject, declared, declaration);
  if (verdict.status !== "absent" || verdict.cause === "unseenByNode") return undefined;
  // A file with no JavaScript may be meant for its types alone.
  if (verdict.cause === "noJavaScript" && !isReadAsValue(subject, declaration)) return undefined;
  return {
    declared,
    verdict,
    cause: isHalf ? "declaredHalf" : verdict.cause,
    isSafeToMakeReal: verdict.cause === "notEmitted" && isSafeToMakeReal(subject, declared, declaration),
  };
}
