import { refund } from "../vendor/ledger.js";

export function cancel(cents: number): void {
  refund(cents);
}
