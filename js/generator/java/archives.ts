// Jars and zips. They are unpacked in memory only, so no name in one can reach the disk.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, type UnzipFileInfo } from "fflate";
import { compareText, UsageError } from "../diagnostics.js";

export const ARCHIVE = /\.(jar|zip|srcjar)$/i;

/** A few kilobytes can unpack to gigabytes. The sources of large libraries come to a tenth of this. */
const MAX_UNPACKED_MEGABYTES = 100;

/** Hidden files, `..`, and the copies that a jar has for other versions of Java. */
const PASSED_OVER = /(^|[\\/])\.|^META-INF\//;

export interface Archive {
  /** Of all its files. */
  readonly names: readonly string[];
  /** The wanted files, by paths such as `common-sources.jar!/com/acme/Price.java`. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** Whether the path is the top of an archive's files. */
export function isArchiveTop(path: string): boolean {
  return path.endsWith("!") && ARCHIVE.test(path.slice(0, -1));
}

export function readArchive(file: string, wanted?: RegExp): Archive {
  const names: string[] = [];
  let total = 0;
  // No entry is unpacked to more than the size that it declares.
  const filter = ({ name, size, originalSize }: UnzipFileInfo): boolean => {
    if (PASSED_OVER.test(name)) return false;
    names.push(name);
    if (!wanted?.test(name)) return false;
    total += Math.max(size, originalSize);
    if (total <= MAX_UNPACKED_MEGABYTES * 1e6) return true;
    throw new UsageError(
      `The sources in ${file} come to more than ${MAX_UNPACKED_MEGABYTES} MB. Unpack those that you need, and name their folder.`,
    );
  };
  const bytes = readFileSync(file);
  try {
    const entries = Object.entries(unzipSync(bytes, { filter })).toSorted(([a], [b]) => compareText(a, b));
    return { names, files: new Map(entries.map(([name, content]) => [join(`${file}!`, name), content])) };
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`${file} cannot be unpacked: ${(error as Error).message}. Name a whole jar or zip.`);
  }
}
