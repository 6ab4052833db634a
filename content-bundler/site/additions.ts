import { hash } from 'node:crypto'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { NewCopy, NewDocument, NewFile } from '../../src/api/types.ts'
import { SiteError } from '../../src/errors.ts'
import { isTruthy } from '../../src/values/types.ts'
import { folderSetting } from '../source/config/load.ts'
import { Document } from './model/document.ts'
import type { Collection, Site } from './model/site.ts'
import { type FileHolder, StaticFile } from './model/static-file.ts'
import { isPublished, sourceOf } from './read/documents.ts'
import { sortCollection } from './read/order.ts'

/* The documents and static files that plugins add. */

function pathInSite(path: unknown): string {
  const isInside = typeof path === 'string' && !path.split(/[/\\]/).includes('..') && folderSetting(path) !== ''
  if (isInside) return folderSetting(path)
  throw new SiteError(`"${path}" is no path in the site.`, { remedy: 'Give a "path" without "..".' })
}

export function checkedCopy({ folder, config }: NewCopy): NewCopy {
  return { folder: pathInSite(folder).normalize(), config }
}

/** The others keep their order, which a plugin may have changed. */
function insertInOrder({ project }: Site, collection: Collection, document: Document): void {
  const { docs } = collection
  let [low, high] = [0, docs.length]
  while (low < high) {
    const middle = (low + high) >> 1
    const [first] = sortCollection({ ...collection, docs: [docs[middle] as Document, document] }, project.builder)
    if (first === document) high = middle
    else low = middle + 1
  }
  docs.splice(low, 0, document)
}

export function addDocument(site: Site, wanted: NewDocument): Document {
  const { collection: label, data = {}, content = '', line = 1 } = wanted
  const collection = site.collections.get(label)
  if (!collection) {
    throw new SiteError(`There is no collection "${label}".`, {
      remedy: `Use one of: ${[...site.collections.keys()].join(', ')}. Or add it under "collections" in _config.yml.`,
    })
  }
  const [folder, written] = [`_${label}/`, pathInSite(wanted.path)]
  const path = `/${written}`.includes(`/${folder}`) ? written : folder + written
  const where = { collection: label, path, file: wanted.file ?? path }
  const document = new Document(site, { ...sourceOf(site, where, { data, body: content, line }), generated: true })
  if (label === 'posts') document.data.date ??= site.time
  if (!isPublished(site, document.data)) return document

  const isWaiting = site.isInFuture(document)
  if (isWaiting && isTruthy(collection.metadata.output)) {
    site.pendingDates.add(Math.floor(+document.date / 1000) * 1000)
  }
  if (!isWaiting || label !== 'posts') insertInOrder(site, collection, document)
  return document
}

let scratch: string | undefined

/** Static files are copied, sent and uploaded from disk, so those that plugins make wait there too. */
function scratchFolder(): string {
  if (scratch !== undefined) return scratch
  const folder = mkdtempSync(join(tmpdir(), 'edgewick-files-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  scratch = folder
  return folder
}

function holderOf(content: unknown, time: Date): FileHolder {
  if (typeof content !== 'string' && !(content instanceof Uint8Array)) {
    throw new SiteError('The file has no content.', { remedy: 'Give it a string or a Uint8Array, or name a "file".' })
  }
  const digest = hash('sha256', content)
  const path = join(scratchFolder(), digest)
  if (!existsSync(path)) writeFileSync(path, content)
  const stats = { size: Buffer.byteLength(content), mtimeMs: +time, ctimeMs: +time }
  return { absolute: () => path, contentHash: () => digest, stat: () => stats }
}

export function addFile(site: Site, wanted: NewFile): StaticFile {
  const { files } = site.project
  const path = pathInSite(wanted.path)
  const file = wanted.file === undefined ? undefined : pathInSite(wanted.file)
  if (file !== undefined && !files.isFile(file)) {
    throw new SiteError(`There is no file "${file}" in the site.`, { remedy: 'Correct the path.' })
  }
  const holder = file === undefined ? holderOf(wanted.content, site.time) : files
  const added = new StaticFile(site, holder, { path: `/${path}`, file: file ?? path })
  added.data = { ...added.data, ...wanted.data }
  site.staticFiles.push(added)
  return added
}
