import { oncePer } from "../memo.js";
import type { Reading } from "../reader/read-export.js";
import { type ObjectShape, isEmpty } from "../reader/shape.js";

function lettersOf(name: string): string {
  return name.replace(/[\W_]/g, "").toLowerCase();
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
