import type { Collision } from "../checks/members/collisions.js";
import { isSetOfFlags, numbersOf } from "../checks/members/enum-profile.js";
import type { FileContext } from "../verdict/file-context.js";
import type { Edit } from "./edit.js";
import { replaceNodes } from "./replace-nodes.js";

/** Bit operators work on 32 bits, of which the last is the sign. */
const USABLE_BITS = 31;

/** A value, as code, that no member has: the lowest free bit among flags, or else the next after the largest. */
export function freeValueFor({ member: { declared } }: Collision): string | undefined {
  const members = [...declared.members.values()];
  if (members.some(({ value }) => value === undefined)) return undefined;
  if (!isSetOfFlags(declared)) return String(numbersOf(members).reduce((one, other) => Math.max(one, other)) + 1);
  const taken = numbersOf(members).reduce((bits, value) => bits | value, 0);
  const position = Array.from({ length: USABLE_BITS }, (_, bit) => bit).find((bit) => !(taken & (1 << bit)));
  return position === undefined ? undefined : `1 << ${position}`;
}

export function giveValue(
  fileContext: FileContext,
  { member: { declared, node } }: Collision,
  value: string,
): Edit | undefined {
  // An ambient enum describes values that are set elsewhere.
  if (!declared.regularDeclarations.includes(node.parent)) return undefined;
  const edit = replaceNodes(fileContext, [
    node.initializer ? [node.initializer, value] : [node.name, `${node.name.getText()} = ${value}`],
  ]);
  return edit && { ...edit, changesTypes: true };
}
