import type { DeclaredMember } from "../../declared/enums.js";
import type { Usage } from "../../toolchains/builds/build.js";
import type { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { buildLosing } from "../../verdict/imported-initializers.js";
import { membersReadBy, usesIn } from "../../verdict/reads.js";

/** A read of a member of the project's own enum, to which the compiler gives no value. */
export interface LostMember {
  readonly node: ts.Node;
  readonly member: DeclaredMember;
  readonly usage: Usage | undefined;
}

export function lostMembersIn(fileContext: FileContext): LostMember[] {
  const ownUses = usesIn(fileContext).filter(({ declared }) => declared.regularDeclarations.length > 0);
  return ownUses.flatMap((use) =>
    membersReadBy(fileContext, use).flatMap(({ name, key }) => {
      const member = use.declared.members.get(name);
      const build = member && buildLosing(fileContext, member);
      return build ? [{ node: key, member, usage: build.usage }] : [];
    }),
  );
}
