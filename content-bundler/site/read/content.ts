import { relative, sep } from 'node:path'
import { basename, extname, joinPath } from '../../../src/values/paths.ts'
import { compareStrings } from '../../../src/values/strings.ts'
import { isTruthy } from '../../../src/values/types.ts'
import { folderSetting } from '../../source/config/load.ts'
import type { SourceFiles } from '../../source/input/source-files.ts'
import { ownFiles } from '../../source/own-files.ts'
import { attempt } from '../attempt.ts'
import type { Document } from '../model/document.ts'
import type { Collection, Site } from '../model/site.ts'
import { StaticFile } from '../model/static-file.ts'
import { type DocumentFile, dateWhenAsked, isPublished, readDocument, readPage } from './documents.ts'
import { EntryFilter } from './entry-filter.ts'
import { sortCollection } from './order.ts'
import { checkPostName } from './post-names.ts'

/** `source_dir` counts only for a site that has no home page outside it. For any other it is a setting like the rest. */
function pagesFolderOf({ config, project: { files } }: Site): string {
  const folder = files.asStored(folderSetting(config.source_dir))
  return files.isFolder(folder) && !files.list('').some(({ name }) => name.startsWith('index.')) ? folder : ''
}

/** Finds the pages, posts, collections and static files, in the order in which Jekyll lists them. */
export class ContentReader {
  readonly #site: Site
  readonly #files: SourceFiles
  readonly #filter: EntryFilter
  readonly #collectionsFolder: string
  /** Where the pages and static files are. */
  readonly #pagesFolder: string
  /** Paths that are taken, or that are never read. */
  readonly #skipped: Set<string>
  #documentsRead = 0

  constructor(site: Site) {
    const { files, destination } = site.project
    this.#site = site
    this.#files = files
    this.#filter = new EntryFilter(site.config.include as string[], site.config.exclude as string[])
    this.#collectionsFolder = files.asStored(folderSetting(site.config.collections_dir))
    this.#pagesFolder = pagesFolderOf(site)
    this.#skipped = new Set([
      ...[...site.collections.values()].flatMap((collection) => this.#draftsFolder(collection) ?? []),
      relative(files.root, destination).split(sep).join('/'),
      '.edgewick',
      '.wrangler',
      ...ownFiles(files),
    ])
  }

  read(): void {
    const site = this.#site
    this.#readFolder(this.#pagesFolder)
    if (this.#pagesFolder !== '') this.#readPostsIn(this.#collectionsFolder)
    const included = site.builder.readsIncludedFiles ? (site.config.include as string[]) : []
    for (const path of included.map(folderSetting)) {
      const file = this.#files.asStored(joinPath(this.#pagesFolder, path))
      if (this.#files.isFile(file)) this.#readFile(this.#files, file)
    }
    site.pages.sort((left, right) => compareStrings(basename(left.path), basename(right.path)))
    site.staticFiles.sort((left, right) => compareStrings(left.path, right.path))

    for (const collection of site.collections.values()) {
      if (collection.label !== 'posts' && collection.label !== 'data') this.#readCollection(collection)
      const drafts = this.#draftsFolder(collection)
      // Posts' usual drafts are read already.
      const isUsual = collection.label === 'posts' && basename(drafts ?? '') === '_drafts'
      if (drafts && !isUsual && isTruthy(site.config.show_drafts)) this.#readCollection(collection, drafts)
      collection.docs = sortCollection(collection, site.builder)
      dateWhenAsked(site, collection)
    }
    const limit = Number(site.config.limit_posts)
    if (limit > 0) site.posts.splice(0, site.posts.length - limit)

    const theme = site.project.theme?.files
    for (const path of theme?.walk('assets') ?? []) {
      if (theme && !/(?:^|\/)\./.test(path)) this.#readFile(theme, `assets/${path}`)
    }
  }

  #readFolder(folder: string): void {
    const entries = this.#files
      .list(folder)
      .filter(({ name, isFolder }) => this.#filter.accepts(name, this.#pathOf(joinPath(folder, name)), isFolder))
    if (`${folder}/`.startsWith(this.#collectionsFolder && `${this.#collectionsFolder}/`)) this.#readPostsIn(folder)
    const folders = new Set(entries.filter(({ isFolder }) => isFolder).map(({ name }) => name))
    // Jekyll sorts pages by name alone, so all the index pages stay in the order of the file system.
    for (const name of this.#files.foldersAsStored(folder)) {
      if (folders.has(name) && !this.#skipped.has(joinPath(folder, name))) this.#readFolder(joinPath(folder, name))
    }
    for (const { name, isFolder } of entries) if (!isFolder) this.#readFile(this.#files, joinPath(folder, name))
  }

  /** A folder of drafts may lie inside the collection's. */
  #walk(folder: string): string[] {
    return this.#files.walk(
      folder,
      (path) => !basename(path).startsWith('.') && !this.#skipped.has(joinPath(folder, path)),
    )
  }

  #pathOf(file: string): string {
    return this.#pagesFolder !== '' && `${file}/`.startsWith(`${this.#pagesFolder}/`)
      ? file.slice(this.#pagesFolder.length + 1)
      : file
  }

  #draftsFolder({ metadata }: Collection): string | undefined {
    const name = folderSetting(metadata.drafts_dir)
    return name === '' ? undefined : this.#files.asStored(joinPath(this.#collectionsFolder, name))
  }

  #readFile(files: SourceFiles, file: string): void {
    const path = this.#pathOf(file)
    if (this.#skipped.has(path)) return
    this.#skipped.add(path)
    attempt(this.#site.project.log, () => {
      if (files.startsWithFrontMatter(file)) {
        const page = readPage(this.#site, files, path, file)
        if (page) this.#site.pages.push(page)
      } else this.#site.staticFiles.push(new StaticFile(this.#site, files, { path: `/${path}`, file }))
    })
  }

  #readPostsIn(folder: string): void {
    this.#readPosts(folder, '_posts')
    if (isTruthy(this.#site.config.show_drafts)) this.#readPosts(folder, '_drafts')
  }

  #readPosts(parent: string, name: '_posts' | '_drafts'): void {
    const folder = joinPath(parent, name)
    const above = this.#pathOf(parent).slice(this.#collectionsFolder.length).split('/').filter(Boolean)
    const describe = (entry: string): DocumentFile | undefined => {
      const [file, path] = [joinPath(folder, entry), joinPath(...above, name, entry)]
      if (!this.#filter.accepts(entry, file)) return undefined
      const isPost = name === '_drafts' ? extname(entry) !== '' : checkPostName(this.#site, file, entry)
      if (!isPost) return undefined
      return { collection: 'posts', path, file, categories: above, draft: name === '_drafts' }
    }
    const known = this.#files.remember(folder, 'posts', () => new Map<string, DocumentFile | undefined>())
    for (const entry of this.#walk(folder)) {
      if (!known.has(entry)) known.set(entry, describe(entry))
      const source = known.get(entry)
      const post = source && this.#readDocument(source)
      if (post && !this.#site.isInFuture(post)) this.#site.posts.push(post)
    }
  }

  /** A draft gets the path, and so the URL, that it will have once it is moved into its collection. */
  #readCollection({ label, docs }: Collection, drafts?: string): void {
    const folder = drafts ?? joinPath(this.#collectionsFolder, `_${label}`)
    const { builder, staticFiles, unlistedFiles } = this.#site
    const files = builder.treatsCollectionFilesAsStatic ? staticFiles : unlistedFiles
    for (const entry of this.#walk(folder)) {
      const source = {
        collection: label,
        path: `_${label}/${entry}`,
        file: joinPath(folder, entry),
        draft: drafts !== undefined,
      }
      if (!this.#filter.accepts(entry, source.path)) continue
      const isDocument = attempt(this.#site.project.log, () => this.#files.startsWithFrontMatter(source.file))
      if (isDocument === false) files.push(new StaticFile(this.#site, this.#files, source))
      const document = isDocument && this.#readDocument(source)
      if (document) docs.push(document)
    }
  }

  #readDocument(source: DocumentFile): Document | undefined {
    const site = this.#site
    site.project.log.progress?.('Reading', ++this.#documentsRead)
    const document = attempt(this.#site.project.log, () => readDocument(site, source))
    if (!document || !isPublished(site, document.data)) return undefined
    if (document.draft && !isTruthy(site.config.show_drafts)) return undefined
    const hasOutput = isTruthy(site.collections.get(source.collection)?.metadata.output)
    if (hasOutput && site.isInFuture(document)) {
      site.pendingDates.add(Math.floor(+document.date / 1000) * 1000)
      site.heldBack.push(document)
    }
    return document
  }
}
