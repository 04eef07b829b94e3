// The code in which people really read a name. None of it asks which version is installed.

/** @type {((read: string, other: string, name: string) => string)[]} */
const SURROUNDINGS = [
  (read, other) => `if (${other}(input).ok) return; console.log(${read});`,
  (read, other) => `if (input === ${other}) console.log(${read});`,
  (read, other) => `if (input instanceof ${other}) console.log(${read});`,
  (read, _, name) => `if (input === "${name}") console.log(${read});`,
  (read) => `try { ${read}(input); } catch (error) { console.error(error); }`,
];

/**
 * A line that reads a path of names inside a function, behind a condition on the function's argument.
 * @param {string[]} names
 * @param {string[]} existing A path that the package really has.
 * @param {number} index Chooses the surroundings, and names the function.
 */
export function ordinaryRead(names, existing, index) {
  const surround = SURROUNDINGS[index % SURROUNDINGS.length];
  const body = surround?.(`m.${names.join(".")}`, `m.${existing.join(".")}`, names.at(-1) ?? "");
  return `export function handle${index}(input: any) { ${body} }`;
}
