import { library } from "./project.js";
import { errorsFor } from "./rule-cases.js";

/** A package that lacks `Gone`, `Valued`, `ns.Inner` and `Real.B`. */
export const files = library(
  "exports.Real = { A: 1 }; exports.ns = {}; exports.version = '1'; exports.Client = class { static Kinds = exports.Real; };",
  `export enum Gone { A } export enum Valued { S = "s", N = -1 } export enum Real { A = 1, B } export const enum Inlined { A }
   export const version: string; export namespace ns { enum Inner { A } } export class Client { static Kinds: typeof Real }`,
);
export const IMPORT = 'import { Client, Gone, Inlined, Real, Valued, ns } from "lib"; import * as lib from "lib";\n';
export const using = (code: string, id = "missingEnum") => ({ files, code: IMPORT + code, ...errorsFor(code, id) });
