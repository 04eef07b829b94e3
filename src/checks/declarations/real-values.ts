import type { EnumValue } from "../../declared/enums.js";
import type { Reading } from "../../reader/read-export.js";
import { isEmpty, type Literal } from "../../reader/shape.js";
import { examine, filesOf } from "../../verdict/examine.js";
import type { FileContext } from "../../verdict/file-context.js";
import { inside, type View } from "../../verdict/views.js";

export interface RealValues {
  /** What the builds give a member; none if they all lack it. */
  readonly values: readonly Literal[];
  /** Set if every build gives the same one, and an enum can declare it. */
  readonly agreed?: EnumValue;
  readonly files: readonly string[];
  readonly nearName?: string;
}

function isDeclarable(value: Literal | undefined): value is EnumValue {
  return typeof value === "string" || (typeof value === "number" && Number.isFinite(value));
}

export function summarise(readings: readonly Reading[]): RealValues {
  const values = [...new Set(readings.flatMap(({ shape }) => shape.literals))];
  const [first] = values;
  const isAgreed = values.length === 1 && readings.every(({ shape }) => !isEmpty(shape) && shape.objects.length === 0);
  return { values, agreed: isAgreed && isDeclarable(first) ? first : undefined, files: filesOf(readings) };
}

/** What the JavaScript gives a member, if that is certain. */
export function realValuesOf(fileContext: FileContext, views: readonly View[], member: string): RealValues | undefined {
  const finding = examine(fileContext, inside(views, member), () => false);
  return finding.status === "refuted" ? summarise(finding.readings) : undefined;
}
