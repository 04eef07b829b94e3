import { isEmpty, type Shape } from "../reader/shape.js";
import { tsutils } from "../typescript.js";
import { examine, filesOf } from "./examine.js";
import type { FileContext } from "./file-context.js";
import type { View } from "./views.js";

function hasNumericKey({ objects }: Shape): boolean {
  return objects.some(({ members }) =>
    [...members].some(([key, shape]) => tsutils.isNumericPropertyName(key) && shape.literals.length > 0),
  );
}

/** The files that were read, if every build of the enum has entries from numbers back to names. */
export function filesWithReverseEntries(
  fileContext: FileContext,
  views: readonly View[],
): readonly string[] | undefined {
  const finding = examine(
    fileContext,
    views,
    (shape) => !isEmpty(shape) && shape.doubt === undefined && !hasNumericKey(shape),
  );
  const isEverywhere = finding.status === "refuted" && finding.readings.every(({ shape }) => hasNumericKey(shape));
  return isEverywhere ? filesOf(finding.readings) : undefined;
}

/** The files that were read, if the enum is there and no build of it can have any of these keys. */
export function filesWithoutKeys(
  fileContext: FileContext,
  views: readonly View[],
  isWanted: (key: string) => boolean,
): readonly string[] | undefined {
  const mayHave = ({ objects }: Shape): boolean =>
    objects.some(
      ({ members, open }) =>
        open !== undefined || [...members].some(([key, shape]) => isWanted(key) && !isEmpty(shape)),
    );
  const finding = examine(fileContext, views, mayHave);
  const exists = finding.status === "refuted" && finding.readings.every(({ shape }) => shape.objects.length > 0);
  return exists ? filesOf(finding.readings) : undefined;
}
