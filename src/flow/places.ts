import type { ts } from "../typescript.js";

/** How a value sits inside another: under a name, among a list's items, or as what a function gives. */
export type Layer = "item" | "result" | { readonly property: string };

/** A function that the value went into, and the call that it returns to. With no call, a return ends the way. */
export interface CallContext {
  readonly code: ts.Node;
  readonly call?: ts.Node;
}

/** A node that has the value, or holds it under some layers, the outermost first. */
export interface Place {
  readonly node: ts.Node;
  readonly layers: readonly Layer[];
  readonly frames: readonly CallContext[];
  /** Set once it has passed a variable or a field that may hold something else by then. */
  readonly isDoubtful: boolean;
}

export function placeOf(node: ts.Node): Place {
  return { node, layers: [], frames: [], isDoubtful: false };
}

export function movedTo(place: Place, node: ts.Node): Place {
  return { ...place, node };
}

export function wrapped(place: Place, node: ts.Node, layer: Layer): Place {
  return { ...place, node, layers: [layer, ...place.layers] };
}

export function unwrapped(place: Place, node: ts.Node): Place {
  return { ...place, node, layers: place.layers.slice(1) };
}

export function entering(place: Place, frame: CallContext): Place {
  return { ...place, frames: [...place.frames, frame] };
}

/** Whether reading a key may give what lies under a layer. An unknown key may be any. */
export function mayOpen(layer: Layer | undefined, key: string | undefined): boolean {
  if (layer === undefined || layer === "result") return false;
  if (key === undefined) return true;
  return layer === "item" ? /^\d+$/.test(key) : layer.property === key;
}
