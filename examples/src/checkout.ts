import { Reason, Status, charge } from "../vendor/payments.js";

export function checkout(cents: number): string {
  const { status, reason } = charge(cents);
  if (reason === Reason.NoFunds) return "Please try another card.";
  return status === Status.Paid ? "Thank you!" : "Please try again.";
}
