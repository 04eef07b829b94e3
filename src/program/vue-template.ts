import type { TSESTree } from "@typescript-eslint/utils";

/** A node of vue-eslint-parser's tree, with the few fields that are read here. */
export interface Markup {
  readonly type: string;
  readonly range: TSESTree.Range;
  readonly rawName?: string;
  readonly name?: Markup | string;
  readonly children?: readonly Markup[];
  readonly startTag?: { readonly attributes: readonly Markup[] };
  readonly directive?: boolean;
  readonly key?: Markup;
  readonly argument?: Markup | null;
  readonly value?: Markup | null;
  readonly expression?: Markup | null;
  readonly left?: readonly Markup[];
  readonly right?: Markup;
  readonly references?: readonly { readonly variable?: { readonly kind: string } | null }[];
}

/** A stretch of the translation that stands for one of the component. */
export interface Mapping {
  readonly start: number;
  readonly end: number;
  readonly original: TSESTree.Range;
}

function directiveOf({ directive, key }: Markup): string | undefined {
  return directive && typeof key?.name === "object" ? (key.name.name as string) : undefined;
}

function directiveIn({ startTag }: Markup, name: string): Markup | undefined {
  return startTag?.attributes.find((attribute) => directiveOf(attribute) === name);
}

/** Whether an attribute has an expression that gives its element a value or a handler. */
function isEvaluated(attribute: Markup): boolean {
  return (
    Boolean(attribute.value?.expression) &&
    !["else-if", "for", "if", "show", "slot"].includes(directiveOf(attribute) ?? "")
  );
}

/** Whether an attribute's value ends up on the page: as the text or value of an HTML element, or once for each item. */
function isPrinted(attribute: Markup, isHtml: boolean): boolean {
  const directive = directiveOf(attribute);
  const argument = attribute.key?.argument?.name;
  if (directive !== "bind" || argument === "disabled") return directive === "text";
  const isOfItem = attribute.value?.references?.some(({ variable }) => variable?.kind === "v-for");
  return isOfItem === true || (isHtml && argument === "value");
}

/** The binding that a tag may name. HTML's own tags have neither a capital nor a hyphen. */
function componentNameOf({ rawName = "" }: Markup): string | undefined {
  const name = rawName.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
  return /[A-Z-]/.test(rawName) && /^[\w.]+$/.test(name) ? name : undefined;
}

/** Writes a template as the TypeScript that does the same, so that it needs no analysis of its own. */
export class Translation {
  text = "export {};\n";
  readonly mappings: Mapping[] = [];

  constructor(
    private readonly source: string,
    private readonly isEnum: (name: string) => boolean,
    root: Markup,
  ) {
    this.#children(root);
  }

  /** Appends text of our own, and copies of the component's. */
  #write(...parts: readonly (Markup | string | null | undefined)[]): void {
    for (const part of parts) {
      if (typeof part === "string") this.text += part;
      else if (part) this.#writeFor(part.range, this.source.slice(...part.range));
      else this.text += "_";
    }
  }

  #writeFor(original: TSESTree.Range, text: string): void {
    this.mappings.push({ start: this.text.length, end: this.text.length + text.length, original });
    this.text += text;
  }

  #children({ children = [] }: Markup): void {
    for (const child of children) {
      if (child.type === "VElement") this.#branch(child);
      else if (child.expression) this.#write("`${", child.expression, "}`;\n");
    }
  }

  #branch(element: Markup): void {
    const elseIf = directiveIn(element, "else-if");
    const test = directiveIn(element, "if") ?? elseIf;
    if (elseIf ?? directiveIn(element, "else")) this.#write("else ");
    if (test) this.#write("if (", test.value?.expression, ") ");
    this.#write("{\n");
    this.#loop(element);
    this.#write("}\n");
  }

  #loop(element: Markup): void {
    const { left: [item, second, third] = [], right } = directiveIn(element, "for")?.value?.expression ?? {};
    if (right && this.isEnum(this.source.slice(...right.range)))
      this.#write("Object.entries(", right, ").forEach(([", second, ", ", item, "], ", third, ") => {\n");
    else if (right) this.#write("(", right, ").forEach((", item, ", ", second, ", ", third, ") => {\n");
    const shown = directiveIn(element, "show");
    if (shown) this.#write("if (", shown.value?.expression, ") ");
    this.#write("{\n");
    this.#element(element);
    this.#write(right ? "}});\n" : "}\n");
  }

  #element(element: Markup): void {
    const component = componentNameOf(element);
    if (component) {
      const start = element.range[0] + "<".length;
      this.#write("void ");
      this.#writeFor([start, start + (element.rawName?.length ?? 0)], component);
      this.#write(";\n");
    }
    const attributes = element.startTag?.attributes.filter(isEvaluated) ?? [];
    const printed = attributes.filter((attribute) => isPrinted(attribute, component === undefined));
    for (const { value } of printed) this.#write("`${", value?.expression, "}`;\n");
    this.#write("$element({\n");
    for (const attribute of attributes) if (!printed.includes(attribute)) this.#property(attribute);
    const slot = directiveIn(element, "slot")?.value?.expression;
    this.#write(...(slot ? ["});\n$slot((", slot, ") => {\n"] : ["});\n"]));
    this.#children(element);
    if (slot) this.#write("});\n");
  }

  #property(attribute: Markup): void {
    const value = attribute.value?.expression;
    this.#write(`p${attribute.range[0]}: `);
    if (value?.type === "VOnExpression") this.#write("($event) => {", value, "\n},\n");
    else this.#write("(", value, "),\n");
  }
}
