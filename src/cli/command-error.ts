/** A fault that the user can fix, which gets one line and no stack trace. */
export class CommandError extends Error {}
