import type { NewCopy } from '../../../src/api/copy.ts'
import type { NewPage, SourceCollection } from '../../../src/api/types.ts'
import type { Builder } from '../../../src/builder.ts'
import { type TemplateKind, templateKey } from '../../../src/bundle/format.ts'
import type { Chain } from '../../../src/chain/chain.ts'
import { SiteError } from '../../../src/errors.ts'
import { deepCopy, deepMerge } from '../../../src/values/merge.ts'
import { toText } from '../../../src/values/text.ts'
import type { Time, Zone } from '../../../src/values/time.ts'
import { entriesOf, type Hash, isTruthy, type Keyed, toPlainHash, wrapInArray } from '../../../src/values/types.ts'
import type { Project } from '../../project/project.ts'
import { folderSetting } from '../../source/config/load.ts'
import { Document } from './document.ts'
import { listedDomains } from './domains.ts'
import { FrontMatterDefaults } from './front-matter-defaults.ts'
import type { StaticFile } from './static-file.ts'
import { withStyleSuffix } from './urls.ts'

export interface Collection extends SourceCollection {
  docs: Document[]
  readonly urlTemplate: string
  /** For `tags` and `categories`: the page of each name, in order. */
  readonly terms: Record<string, Map<string, Document>>
}

/** A layout, an include, or a file that a template or plugin reads. */
export interface TemplateSource {
  file: string
  /** An error stands for a file that could not be read. */
  body: string | SiteError
  line: number
  data?: Hash
}

/** Documents by each of their tags or categories. */
export function groupByTerm<Name>(
  documents: Document[],
  key: string,
  nameOf: (term: unknown) => Name,
): Map<Name, Document[]> {
  const groups = new Map<Name, Document[]>()
  for (const document of documents) {
    for (const term of wrapInArray(document.data[key])) {
      const name = nameOf(term)
      if (groups.get(name)?.push(document) === undefined) groups.set(name, [document])
    }
  }
  return groups
}

/** The whole site at one moment, as generators see it and as it is packed. */
export class Site {
  readonly project: Project
  readonly builder: Builder
  readonly source: string
  readonly config: Hash
  readonly environment: string
  readonly time: Time
  readonly zone: Zone
  readonly chain: Chain
  readonly domains: string[]
  /** Posts come first. */
  readonly collections = new Map<string, Collection>()
  /** By `templateKey`. */
  readonly templates = new Map<string, TemplateSource>()
  /** The moments at which documents that are held back now will be published. */
  readonly pendingDates = new Set<number>()
  /** The files that wait for those moments. */
  readonly heldBack: Document[] = []
  /** The outputs that a `site:post_render` hook has set. */
  readonly givenOutputs = new Map<Document, string>()
  /** What `site:pre_render` hooks gave to all templates. */
  variables?: Hash
  /** The copies that plugins have asked for, by folder. */
  readonly copies = new Map<string, NewCopy>()
  /** Set for a copy of the site: the folder that it is published in. */
  copyFolder?: string
  defaults: FrontMatterDefaults
  data: Hash = {}
  pages: Document[] = []
  staticFiles: StaticFile[] = []
  /** Collections' static files, where the builder keeps them out of `staticFiles`. */
  readonly unlistedFiles: StaticFile[] = []

  constructor(project: Project, time: Time) {
    this.project = project
    this.builder = project.builder
    this.source = project.files.root
    this.config = deepCopy(project.config)
    this.environment = project.environment
    this.time = time
    this.zone = project.zone
    this.domains = listedDomains(this.config)
    this.chain = project.registry.chain
    this.defaults = new FrontMatterDefaults(this.config, project)
    for (const [name, value] of entriesOf(this.config.collections as Keyed)) {
      const [label, metadata] = [toText(name).replace(/[^\w.-]/g, ''), toPlainHash(value)]
      if (label !== toText(name)) {
        project.log.warn({
          file: '_config.yml',
          message: `The collection "${toText(name)}" is read from the folder "_${label}", as in Jekyll.`,
          remedy: 'Name it and its folder in the letters a to z, digits, "_" and "-".',
        })
      }
      const urlTemplate = toText(metadata.permalink ?? withStyleSuffix('/:collection/:path', this.config.permalink))
      this.collections.set(label, { label, metadata, urlTemplate, docs: [], terms: {} })
    }
  }

  get posts(): Document[] {
    return this.collections.get('posts')?.docs ?? []
  }

  get documents(): Document[] {
    return [...this.collections.values()].flatMap(({ docs }) => docs)
  }

  get allFiles(): StaticFile[] {
    return [...this.staticFiles, ...this.unlistedFiles]
  }

  get tags(): Map<unknown, Document[]> {
    return this.#postsBy('tags')
  }

  get categories(): Map<unknown, Document[]> {
    return this.#postsBy('categories')
  }

  get layoutNames(): string[] {
    const prefix = templateKey('layout', '')
    return [...this.templates.keys()].filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length))
  }

  addPage({ path, data = {}, content = '', type = 'pages', placeholders }: NewPage): Document {
    const file = folderSetting(path)
    const page = new Document(this, {
      path: file,
      type,
      content,
      placeholders,
      generated: true,
      data: this.withDefaults(data, file, type),
    })
    this.pages.push(page)
    return page
  }

  /** For a page, unlike a document, `layout: null` and `permalink: null` undo a default. */
  withDefaults(data: Hash, path: string, type: string): Hash {
    const merged = deepMerge(this.defaults.for(path, type), data)
    for (const key of ['layout', 'permalink']) if (data[key] === null) merged[key] = null
    return merged
  }

  readFile(path: string): string | undefined {
    const { files } = this.project
    const file = files.asStored(folderSetting(path))
    return files.isFile(file) ? files.remember(file, 'text', () => files.text(file)) : undefined
  }

  packFile(path: string): void {
    const body = this.readFile(path)
    if (body === undefined)
      throw new SiteError(`There is no file "${path}" in the site.`, { remedy: 'Correct the path.' })
    this.addTemplate('file', folderSetting(path), { file: folderSetting(path), body, line: 1 })
  }

  /** The first of a name stays, so that the site's go before the theme's. */
  addTemplate(kind: TemplateKind, name: string, template: TemplateSource): void {
    const key = templateKey(kind, name.normalize())
    if (!this.templates.has(key)) this.templates.set(key, template)
  }

  isInFuture({ date }: Document): boolean {
    return !isTruthy(this.config.future) && Math.floor(date.getTime() / 1000) * 1000 > this.time.getTime()
  }

  /** Whether it has a URL that can be fetched. Templates also see documents that do not. */
  isWritten(item: Document | StaticFile): boolean {
    const followsOutput = item instanceof Document || this.builder.treatsCollectionFilesAsStatic
    const hasOutput = item.collection === undefined || isTruthy(this.collections.get(item.collection)?.metadata.output)
    if (followsOutput && !hasOutput) return false
    if (item instanceof Document) return item.collection === undefined || !this.isInFuture(item)
    return item.data.published !== false
  }

  #postsBy(key: string): Map<unknown, Document[]> {
    const groups = groupByTerm(this.posts, key, (name) => name)
    for (const posts of groups.values()) posts.reverse()
    return groups
  }
}
