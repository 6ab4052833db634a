import { lstatSync, readdirSync, rmdirSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { assertSafeDestination, removeObsolete } from '../../emit/static/destination.ts'
import { BUNDLE_FOLDER } from '../../emit/worker/write-bundle.ts'
import type { Project } from '../../project/project.ts'

/** Removes the destination, but for `keep_files`, and the bundle. Gives the paths that it removed. */
export async function clean(project: Project, { dryRun }: { dryRun: boolean }): Promise<string[]> {
  const { destination, root } = project
  assertSafeDestination(project)
  const isFolder = lstatSync(destination, { throwIfNoEntry: false })?.isDirectory()
  const entries = isFolder ? readdirSync(destination).length : undefined
  const removed = await removeObsolete(project, new Set(), { dryRun })
  if (removed.filter((path) => dirname(path) === destination).length === entries) {
    if (!dryRun) rmdirSync(destination)
    removed.push(destination)
  }

  const bundle = join(root, BUNDLE_FOLDER)
  if (lstatSync(bundle, { throwIfNoEntry: false })) {
    if (!dryRun) rmSync(bundle, { recursive: true })
    removed.push(bundle)
  }
  return removed
}
