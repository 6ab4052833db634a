import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { BLOB_FOLDER } from '../../../src/bundle/assets-store.ts'
import type { BlobName } from '../../../src/bundle/format.ts'
import type { Bundle } from '../../bundler.ts'
import type { Packed } from '../../pack/blob-set.ts'
import { blobName } from '../../pack/blob-writer.ts'
import { announceWritten } from '../announce.ts'
import { type AssetLayout, layOutAssets } from './asset-layout.ts'
import { filesBelow, linkOrCopy, prune, writeAtomically } from './files.ts'
import { buildWorkerScript, mainModule, type WorkerScript } from './script/worker-script.ts'
import { startUpOf } from './start-up.ts'

/** Where `bundle` writes, in the site's folder. Jekyll passes over a name with a dot. */
export const BUNDLE_FOLDER = '.edgewick'

const HEADERS = '/_headers'
const isPublic = (path: string): boolean => path !== HEADERS && !path.startsWith(`/${BLOB_FOLDER}/`)

export interface WorkerParts {
  script: WorkerScript
  /** For the `start` of the script's entry, besides the engine's name and the release. */
  settings: object
  layout: AssetLayout
}

/**
 * Writes `worker.js` and `assets/`. Killed at any point, it leaves one whole bundle, the old or the new: a Worker finds
 * a static file among the blobs too, so each file that changes waits there while `worker.js` is replaced.
 */
export async function writeBundle(bundle: Bundle, folder: string, parts: Partial<WorkerParts> = {}): Promise<void> {
  const { code, engine } = parts.script ?? (await buildWorkerScript('assets', bundle.project.plugins))
  const { blobs, direct, headers } = parts.layout ?? layOutAssets(bundle)
  const startUp = await startUpOf(bundle)
  const [assets, engineFile] = [join(folder, 'assets'), `engine-${engine}.js`]
  const blobFolder = join(assets, BLOB_FOLDER)
  mkdirSync(blobFolder, { recursive: true })

  const arriving = new Map(direct)
  for (const path of filesBelow(assets).filter(isPublic)) {
    const name = blobName(readFileSync(assets + path))
    if (direct.get(path)?.blob === name) arriving.delete(path)
    else renameSync(assets + path, join(blobFolder, name))
  }

  const addBlob = (name: BlobName, content: Packed | { source: string }): void => {
    if (existsSync(join(blobFolder, name))) return
    writeAtomically(join(blobFolder, name), 'read' in content ? content.read() : { copyOf: content.source }, folder)
  }
  for (const [name, content] of blobs) addBlob(name, content)
  for (const file of arriving.values()) if (file.source !== undefined) addBlob(file.blob, file)
  if (!existsSync(join(folder, engineFile))) writeAtomically(join(folder, engineFile), code, folder)
  const settings = { engine, ...startUp, ...parts.settings }
  writeAtomically(join(folder, 'worker.js'), mainModule(engineFile, settings), folder)

  // An emptied folder may stand where a file is due.
  prune(assets, (path, isFolder) => !isFolder || path === `/${BLOB_FOLDER}`)
  writeAtomically(assets + HEADERS, headers, folder)
  for (const [path, { blob }] of arriving) linkOrCopy(join(blobFolder, blob), assets + path, folder)
  prune(assets, (path) => path === HEADERS || direct.has(path) || blobs.has(path.slice(`/${BLOB_FOLDER}/`.length)))
  prune(folder, (path) => path === `/${engineFile}` || !/^\/(?:engine-\w+\.js|\.writing-\d+)$/.test(path))
  await announceWritten(bundle)
}
