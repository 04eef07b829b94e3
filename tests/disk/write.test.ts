import fs from "node:fs";
import path from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { replaceFile } from "../../src/disk/write.js";
import { useScratch } from "../support/project.js";

const scratch = useScratch();

function layOut() {
  const directory = scratch({ "file.txt": "old text" });
  return { directory, file: path.join(directory, "file.txt"), link: path.join(directory, "link.txt") };
}

/** Lets some writes pass, and cuts the next one short. */
function failWrite(passing: number) {
  const write = fs.writeFileSync;
  let count = 0;
  vi.spyOn(fs, "writeFileSync").mockImplementation((file, data, options) => {
    if (count++ !== passing) {
      write(file, data, options);
      return;
    }
    write(file, "ne", options);
    throw new Error("ENOSPC: no space left on device, write");
  });
}

afterEach(() => vi.restoreAllMocks());

it("keeps the mode", () => {
  const { file } = layOut();
  fs.chmodSync(file, 0o751);
  replaceFile(file, "new");
  expect([fs.readFileSync(file, "utf8"), fs.statSync(file).mode & 0o777]).toEqual(["new", 0o751]);
});

it.each(["symlinkSync", "linkSync"] as const)("writes through a link made by %s", (makeLink) => {
  const { file, link } = layOut();
  fs[makeLink](file, link);
  replaceFile(link, "new");
  expect([file, link].map((one) => fs.readFileSync(one, "utf8"))).toEqual(["new", "new"]);
});

it("leaves the old text and nothing else when the disk is full", () => {
  const { directory, file } = layOut();
  failWrite(0);
  expect(() => replaceFile(file, "new")).toThrow("ENOSPC");
  expect([fs.readFileSync(file, "utf8"), fs.readdirSync(directory)]).toEqual(["old text", ["file.txt"]]);
});

it("puts the old text back when a write in place fails", () => {
  const { file, link } = layOut();
  fs.linkSync(file, link);
  failWrite(1);
  expect(() => replaceFile(file, "new")).toThrow("ENOSPC");
  expect(fs.readFileSync(link, "utf8")).toBe("old text");
});
