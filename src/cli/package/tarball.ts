import fs from "node:fs";
import type { ReadEntry } from "tar";
import { LIMITS } from "../../limits.js";
import { printable } from "../../lint/wording.js";
import { CommandError } from "../command-error.js";
import { count } from "../phrases.js";

function tooLarge(given: string): CommandError {
  const megabytes = LIMITS.tarballBytes / 2 ** 20;
  return new CommandError(
    `${given} is too large: the limit is ${megabytes} MB unpacked, and ${count(LIMITS.tarballFiles, "file")}.`,
  );
}

/** Unpacks the plain files of a tarball. `tar` refuses a path that leads out of the folder, and links are left out. */
export async function unpack(tarball: string, given: string, folder: string): Promise<void> {
  const stats = fs.statSync(tarball);
  if (!stats.isFile() || !/\.(?:tgz|tar\.gz)$/.test(tarball))
    throw new CommandError(`${given} is not a package: give a folder, or a .tgz file.`);
  if (stats.size > LIMITS.tarballBytes) throw tooLarge(given);
  const total = { bytes: 0, files: 0 };
  const filter = (_: string, entry: fs.Stats | ReadEntry): boolean => {
    total.bytes += entry.size;
    if (total.bytes > LIMITS.tarballBytes || ++total.files > LIMITS.tarballFiles) throw tooLarge(given);
    return "type" in entry && ["File", "OldFile", "ContiguousFile"].includes(entry.type);
  };
  const { extract } = await import("tar");
  try {
    // Synchronously, so that no write is under way when the folder is removed after an error.
    extract({ file: tarball, cwd: folder, sync: true, strict: true, strip: 1, preserveOwner: false, filter });
  } catch (error) {
    if (error instanceof CommandError) throw error;
    throw new CommandError(`${given} is a broken tarball: ${printable((error as Error).message)}.`);
  }
}
