/** A run that is over sooner needs no sign of life. */
const QUIET_MS = 1000;
const REDRAW_MS = 100;

/** Keeps one line on a terminal up to date, and gives the function that clears it. */
export function showProgress(describe: () => string): () => void {
  const { stderr } = process;
  if (!stderr.isTTY) return () => undefined;
  const start = performance.now();
  const draw = (text: string): void => {
    stderr.cursorTo(0);
    stderr.write(text);
    stderr.clearLine(1);
  };
  const timer = setInterval(() => {
    if (performance.now() - start > QUIET_MS) draw(describe());
  }, REDRAW_MS);
  return () => {
    clearInterval(timer);
    draw("");
  };
}
