import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { BLOB_FOLDER } from '../../src/bundle/assets-store.ts'
import type { Bundle } from '../bundler.ts'
import { blobName } from '../pack/blob-writer.ts'
import { buildWorkerScript, mainModule } from '../script/worker-script.ts'
import { prune, writeAtomically } from './files.ts'

/** Where `bundle` writes, in the site's folder. Jekyll passes over a name with a dot. */
export const BUNDLE_FOLDER = '.edgewick'

/** Each asset's path, with a blob's bytes or the static file to copy. */
function assetsOf({ editions, blobs }: Bundle): Map<string, Buffer | { copyOf: string; blob: string }> {
  const assets = new Map<string, Buffer | { copyOf: string; blob: string }>()
  for (const [name, bytes] of blobs) assets.set(`/${BLOB_FOLDER}/${name}`, bytes)
  for (const { outputs, manifest } of editions) {
    for (const [path, output] of outputs) {
      if ('static' in output)
        assets.set(manifest.baseurl + path, { copyOf: output.static.source, blob: output.static.blob })
    }
  }
  return assets
}

/** Writes the assets first and the Worker's entry last, so that the last whole bundle stays usable throughout. */
export async function writeBundle(bundle: Bundle, folder: string): Promise<void> {
  const { code, engine } = await buildWorkerScript('assets', bundle.project.plugins)
  const [assetsFolder, engineFile] = [join(folder, 'assets'), `engine-${engine}.js`]
  mkdirSync(assetsFolder, { recursive: true })

  const assets = assetsOf(bundle)
  for (const [path, content] of assets) {
    const target = assetsFolder + path
    const isCurrent =
      statSync(target, { throwIfNoEntry: false })?.isFile() &&
      (Buffer.isBuffer(content) || blobName(readFileSync(target)) === content.blob)
    if (!isCurrent) writeAtomically(target, content, folder)
  }
  if (!existsSync(join(folder, engineFile))) writeAtomically(join(folder, engineFile), code, folder)
  writeAtomically(join(folder, 'worker.js'), mainModule(engineFile, { engine, release: bundle.release }), folder)

  prune(assetsFolder, (path) => assets.has(path))
  prune(folder, (path) => path === `/${engineFile}` || !/^\/(?:engine-\w+\.js|\.writing-\d+)$/.test(path))
}
