import { greeting } from "./receipts.js";

export enum Stage {
  Placed = "placed",
  Shipped = "shipped",
}

export const welcome = greeting(Stage.Placed);
