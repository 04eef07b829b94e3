import fs from "node:fs";
import path from "node:path";
import { realPath } from "./read.js";

const ANY_WRITE_BIT = 0o222;

/** Writes over a file in place, and puts the old bytes back if that fails. */
function overwrite(file: string, text: string): void {
  const old = fs.readFileSync(file);
  const write = (bytes: Buffer): void => {
    fs.writeFileSync(file, bytes, { flag: "r+" });
    fs.truncateSync(file, bytes.length);
  };
  try {
    write(Buffer.from(text));
  } catch (error) {
    write(old);
    throw error;
  }
}

/** Replaces a file's content, or throws and leaves the old content whole. Its mode, its owner and its links stay. */
export function replaceFile(file: string, text: string): void {
  const target = realPath(file);
  const old = fs.statSync(target, { throwIfNoEntry: false });
  // The mode is checked too, since root may write anywhere.
  if (old && !(old.mode & ANY_WRITE_BIT)) throw new Error("it is read-only");
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const draft = path.join(path.dirname(target), `.${path.basename(target)}.${process.pid}.tmp`);
  try {
    // The whole text is written beside the file first, so a full disk fails here.
    fs.writeFileSync(draft, text, { flag: "wx" });
    const { uid, gid } = fs.statSync(draft);
    if (old && (old.nlink > 1 || old.uid !== uid || old.gid !== gid)) {
      overwrite(target, text);
      return;
    }
    if (old) fs.chmodSync(draft, old.mode);
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
