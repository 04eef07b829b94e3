import { type Compiler, fileOfModule } from "../program/compiler.js";
import { ts } from "../typescript.js";
import { type DeclaredEnum, enumOfSymbol } from "./enums.js";
import { enumIn, memberSymbol } from "./symbols.js";
import { type Declared, type DeclaredValue, valueOfSymbol } from "./values.js";

/** A kind of declared value. The searches for uses and for exports are the same for every kind. */
export interface Kind<D extends Declared> {
  /** The flags of the symbols that are one, or that export one. */
  readonly flags: ts.SymbolFlags;
  /** If not, a name that is called or extended need not be resolved. */
  readonly mayBeCalled: boolean;
  /** What a symbol declares. */
  ofSymbol(compiler: Compiler, symbol: ts.Symbol): D | undefined;
  /** What a read of a symbol gives. */
  heldBy(compiler: Compiler, symbol: ts.Symbol): D | undefined;
  /** What stands under a name. `isModule` if the owner is all that an import gives. */
  memberOf(compiler: Compiler, owner: ts.Symbol, name: string, isModule: () => boolean): ts.Symbol | undefined;
}

export const ENUMS: Kind<DeclaredEnum> = {
  flags: ts.SymbolFlags.Enum | ts.SymbolFlags.ValueModule,
  mayBeCalled: false,
  ofSymbol: enumOfSymbol,
  heldBy: enumIn,
  memberOf: (compiler, owner, name) =>
    enumIn(compiler, owner)?.members.has(name) ? undefined : memberSymbol(compiler, owner, name),
};

export const VALUES: Kind<DeclaredValue> = {
  flags: ts.SymbolFlags.Value,
  mayBeCalled: true,
  ofSymbol: valueOfSymbol,
  // A property that holds an enum is the enum's.
  heldBy: (compiler, symbol) => (enumIn(compiler, symbol) ? undefined : valueOfSymbol(compiler, symbol)),
  memberOf(compiler, owner, name, isModule) {
    // Its own statics and exports. What only its type has belongs to an instance, or is inherited.
    const isOwn = owner.exports?.has(ts.escapeLeadingUnderscores(name)) === true || fileOfModule(owner) !== undefined;
    return isOwn || (!(owner.flags & ts.SymbolFlags.Class) && isModule())
      ? memberSymbol(compiler, owner, name)
      : undefined;
  },
};
