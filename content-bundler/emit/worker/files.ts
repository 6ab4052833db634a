import {
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'

/** A reader sees the old file or the new one, even if the writer is killed. */
export function writeAtomically(
  path: string,
  content: string | Uint8Array | { copyOf: string },
  scratch: string,
): void {
  mkdirSync(dirname(path), { recursive: true })
  const draft = join(scratch, `.writing-${process.pid}`)
  if (typeof content === 'object' && 'copyOf' in content)
    copyFileSync(content.copyOf, draft, constants.COPYFILE_FICLONE)
  else writeFileSync(draft, content)
  renameSync(draft, path)
}

/** Gives a file a second name, in one step. */
export function linkOrCopy(existing: string, path: string, scratch: string): void {
  mkdirSync(dirname(path), { recursive: true })
  try {
    linkSync(existing, path)
  } catch {
    // Not every file system has links.
    writeAtomically(path, { copyOf: existing }, scratch)
  }
}

/** Paths start with `/`. */
export function filesBelow(folder: string, below = ''): string[] {
  return readdirSync(folder + below, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesBelow(folder, `${below}/${entry.name}`) : [`${below}/${entry.name}`],
  )
}

/** Removes the files below a folder that `keeps` refuses, and the folders that this empties. Paths start with `/`. */
export function prune(folder: string, keeps: (path: string, isFolder: boolean) => boolean, below = ''): void {
  if (!existsSync(folder)) return
  for (const entry of readdirSync(folder + below, { withFileTypes: true })) {
    const path = `${below}/${entry.name}`
    if (keeps(path, entry.isDirectory())) continue
    if (!entry.isDirectory()) rmSync(folder + path)
    else {
      prune(folder, keeps, path)
      if (readdirSync(folder + path).length === 0) rmdirSync(folder + path)
    }
  }
}
