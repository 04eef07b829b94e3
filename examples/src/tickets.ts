import type { Channel } from "./channels.js";

export enum Priority {
  Urgent,
  Normal,
  Low,
}

export enum Progress {
  Open = "open",
  Solved = "solved",
  Closed = "closed",
}

export enum Label {
  Billing = 1 << 0,
  Shipping = 1 << 1,
  Refund,
}

export function openTicket(channel: Channel, priority?: Priority) {
  return { channel, priority: priority || Priority.Normal, progress: Progress.Open };
}

export const isDone = (progress: Progress) => [Progress.Solved || Progress.Closed].includes(progress);

export const steps = Object.keys(Progress) as Progress[];

export const priorityNames = new Intl.ListFormat("en").format(Object.keys(Priority));
