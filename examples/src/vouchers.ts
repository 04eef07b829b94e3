import { Discount } from "./index.js";

export class Voucher extends Discount {
  code = "";
}
