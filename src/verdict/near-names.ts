import { oncePer } from "../memo.js";
import type { Reading } from "../reader/read-export.js";
import { type ObjectShape, isEmpty } from "../reader/shape.js";

/** A name without its case and punctuation. */
export function lettersOf(name: string): string {
  return name.replace(/[\W_]/g, "").toLowerCase();
}

/** In a shorter word, one letter makes another word. */
const SHORTEST_MISSPELLING = 4;

/** Whether two words differ by one letter, or by two that are swapped. */
export function isMisspelling(written: string, word: string): boolean {
  if (Math.min(written.length, word.length) < SHORTEST_MISSPELLING) return false;
  let at = 0;
  while (at < word.length && written[at] === word[at]) at++;
  const isRestEqual = (skipWritten: number, skipWord: number): boolean =>
    written.slice(at + skipWritten) === word.slice(at + skipWord);
  const isSwapped = written[at] === word[at + 1] && written[at + 1] === word[at] && isRestEqual(2, 2);
  return isRestEqual(1, 1) || isRestEqual(1, 0) || isRestEqual(0, 1) || isSwapped;
}

const namesByLetters = oncePer(({ members }: ObjectShape) => {
  const present = [...members].filter(([name, shape]) => lettersOf(name) !== "" && !isEmpty(shape));
  return new Map(present.map(([name]) => [lettersOf(name), name]));
});

/** What the JavaScript has that differs from a missing name only in case and punctuation. */
export function nearNameIn(readings: readonly Reading[], missing = ""): string | undefined {
  const owners = readings.flatMap(({ owner }) => owner.objects);
  const near = owners.map((owner) => namesByLetters(owner).get(lettersOf(missing)));
  return near.find((name) => name !== undefined && name !== missing);
}

/** An export that the typings do not know, and whose name is the missing one with a little more or less at an end. */
export function renamedExportIn(
  readings: readonly Reading[],
  missing: string,
  isDeclared: (name: string) => boolean,
): string | undefined {
  const isMostOf = (part: string, whole: string): boolean =>
    part.length * 2 > whole.length && (whole.startsWith(part) || whole.endsWith(part));
  const wanted = lettersOf(missing);
  const present = readings.flatMap(({ owner }) => owner.objects).flatMap((owner) => [...namesByLetters(owner)]);
  const isNear = (letters: string): boolean => isMostOf(letters, wanted) || isMostOf(wanted, letters);
  return present.find(([letters, name]) => isNear(letters) && name !== missing && !isDeclared(name))?.[1];
}
