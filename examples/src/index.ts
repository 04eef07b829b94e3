export * from "./orders.js";
export * from "./checkout.js";
export * from "./delivery.js";
export * from "./refunds.js";
export * from "./sizes.js";
export * from "./vouchers.js";
export * from "./discounts.js";
export * from "./tickets.js";
