import { Stage } from "./orders.js";

const GREETINGS = new Map([[Stage.Placed, "We have your order."]]);

export function greeting(stage: Stage): string {
  return GREETINGS.get(stage) ?? "It is on its way.";
}
