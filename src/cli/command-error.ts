/** A fault that the user can mend, which gets one line and no stack trace. */
export class CommandError extends Error {}
