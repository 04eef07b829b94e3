import { refund } from "../vendor/ledger.cjs";

export function cancel(cents: number): void {
  refund(cents);
}
