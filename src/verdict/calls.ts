import { isStub, type Shape } from "../reader/shape.js";
import type { ScanHit } from "../reader/text-scan/scan-text.js";
import { examine, filesOf } from "./examine.js";
import type { FileContext } from "./file-context.js";
import type { Absent } from "./verdict.js";
import { versionGapOf } from "./version-gap.js";
import { scanHitIn, type View } from "./views.js";

/** Whether a path stands for the module itself under some interop. Only there do loaders put a wrapper. */
export function mayBeWrapper({ names }: Pick<View, "names">): boolean {
  return names.every((name) => name === "default");
}

function mayBeFunction({ literals, objects }: Shape): boolean {
  return literals.length > 0 || objects.some(({ isPlain }) => !isPlain);
}

/** The verdict on a module's value that the code calls, constructs or extends, if it is certainly no function. */
export function notCallable(fileContext: FileContext, views: readonly View[]): Absent | undefined {
  const settles = ({ isPlainObject }: ScanHit): boolean => !isPlainObject;
  if (!views.every(mayBeWrapper) || scanHitIn(views, { isLenient: true, asksForPlainObject: true, settles }))
    return undefined;
  const finding = examine(fileContext, views, mayBeFunction);
  if (finding.status !== "refuted" || finding.readings.some(({ shape }) => isStub(shape))) return undefined;
  const files = filesOf(finding.readings);
  const versionGap = versionGapOf(views[0]?.typings, files[0]);
  return { status: "absent", cause: "notCallable", files, missingNames: 0, versionGap };
}
