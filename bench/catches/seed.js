// Makes installed typings lie. A seeded lie shows whether the JavaScript was understood or given up on.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

/** Names that no JavaScript has. */
export const SEEDS = { member: "SeededMember", static: "seededStatic", function: "seededFunction" };

/** @param {ts.Statement} statement */
function isValue(statement) {
  return ts.isFunctionDeclaration(statement) || ts.isVariableStatement(statement) || ts.isClassDeclaration(statement);
}

/**
 * What to insert into a declaration, and where.
 * @param {ts.Node} node
 * @returns {[position: number, text: string] | undefined}
 */
function seedFor(node) {
  if (ts.isEnumDeclaration(node)) {
    const comma = node.members.length > 0 && !node.members.hasTrailingComma ? "," : "";
    return [node.members.end, `${comma} ${SEEDS.member} = 987654`];
  }
  if (ts.isClassDeclaration(node)) return [node.members.pos, ` static ${SEEDS.static}(): void;`];
  if (!ts.isSourceFile(node) && !ts.isModuleBlock(node)) return undefined;
  // A namespace of types must not become a value, and nothing may stand beside `export =`.
  const takesValues = ts.isSourceFile(node) ? ts.isExternalModule(node) : node.statements.some(isValue);
  if (!takesValues || node.statements.some((one) => ts.isExportAssignment(one) && one.isExportEquals)) return undefined;
  return [node.statements.end, `\nexport function ${SEEDS.function}(): void;`];
}

/** @param {string} file */
function seedFile(file) {
  let text = fs.readFileSync(file, "utf8");
  if (Object.values(SEEDS).some((seed) => text.includes(seed))) return;
  /** @type {[number, string][]} */
  const seeds = [];
  /** @param {ts.Node} node */
  const visit = (node) => {
    const seed = seedFor(node);
    if (seed) seeds.push(seed);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  for (const [position, seed] of seeds.sort(([left], [right]) => right - left))
    text = text.slice(0, position) + seed + text.slice(position);
  fs.writeFileSync(file, text);
}

/**
 * Gives every enum, class, namespace and module that is declared under a folder one more member.
 * @param {string} directory
 */
export function seedTypings(directory) {
  for (const name of fs.readdirSync(directory, { recursive: true, encoding: "utf8" })) {
    const file = path.join(directory, name);
    if (/\.d\.[cm]?ts$/.test(name) && fs.statSync(file).isFile()) seedFile(file);
  }
}
