// Goes from places in a file's text to the nodes there. That costs far less than a walk of the whole tree.
import { ts } from "../typescript.js";
import type { NodeTest } from "./syntax.js";

/** Gives the child of a node that a position lies in. */
function childFinderAt(position: number): (node: ts.Node) => ts.Node | undefined {
  const inNode = (child: ts.Node | undefined): ts.Node | undefined =>
    child && child.pos <= position && position < child.end ? child : undefined;
  const inList = (children: readonly ts.Node[]): ts.Node | undefined => {
    let low = 0;
    let high = children.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((children[middle]?.end ?? 0) <= position) low = middle + 1;
      else high = middle;
    }
    return inNode(children[low]);
  };
  return (node) => ts.forEachChild(node, inNode, inList);
}

/** The innermost node at a position. A comment belongs to the node after it. */
export function nodeAt(file: ts.SourceFile, position: number): ts.Node {
  const childOf = childFinderAt(position);
  let node: ts.Node = file;
  for (let child = childOf(node); child; child = childOf(node)) node = child;
  return node;
}

/** The nodes that pass a test, of those whose text has a match of a global pattern. */
export function findAllMatching<Found extends ts.Node>(
  file: ts.SourceFile,
  pattern: RegExp,
  test: NodeTest<Found>,
): Found[] {
  // Most files have no match, and `matchAll` would copy the pattern for each.
  if (file.text.search(pattern) < 0) return [];
  const found = new Set<Found>();
  for (const { index } of file.text.matchAll(pattern)) {
    const childOf = childFinderAt(index);
    for (let node = childOf(file); node; node = childOf(node)) if (test(node)) found.add(node as Found);
  }
  return [...found];
}

const PART_OF_WORD = /[\w$]/;

/** Where a text has a word. */
export function positionsOfWord(text: string, word: string): number[] {
  const positions: number[] = [];
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + 1)) {
    const isInsideWord = PART_OF_WORD.test(text.charAt(at - 1)) || PART_OF_WORD.test(text.charAt(at + word.length));
    if (!isInsideWord) positions.push(at);
  }
  return positions;
}
