import type {
  NewCopy,
  NewDocument,
  NewFile,
  NewPage,
  SourceFile,
  SourcePage,
  SourceSite,
  TextFilters,
} from '../../src/api/types.ts'
import { templateKey } from '../../src/bundle/format.ts'
import { ownersOf, READ_EVENTS } from '../../src/chain/hooks.ts'
import { locate, toProblem } from '../../src/errors.ts'
import { createMarkdown, type Markdown } from '../../src/markdown/index.ts'
import { textFilters } from '../../src/plugin/text-filters.ts'
import { folderSetting } from '../source/config/load.ts'
import { addDocument, addFile, checkedCopy } from './additions.ts'
import type { Document } from './model/document.ts'
import { Site } from './model/site.ts'
import { EntryFilter } from './read/entry-filter.ts'

/** The bundler's site, with what only plugins ask of it. */
export class PluginSite extends Site implements SourceSite {
  readonly filters: TextFilters = textFilters({
    builder: this.builder,
    config: this.config,
    zone: this.zone,
    now: this.time,
    smartify: (text) => this.#converter().smartify(text),
  })
  readonly #announced = new Set<Document>()
  readonly #matchers = new Map<string, EntryFilter>()
  #markdown?: Markdown

  override addPage(page: NewPage): Document {
    const added = super.addPage(page)
    return Object.assign(added, { file: page.file ?? added.file, line: page.line ?? added.line })
  }

  addDocument(document: NewDocument): Document {
    return addDocument(this, document)
  }

  addFile(file: NewFile): SourceFile {
    return addFile(this, file)
  }

  override packFile(path: string, content?: string): void {
    const file = folderSetting(path)
    if (content === undefined) super.packFile(path)
    else this.templates.set(templateKey('file', file.normalize()), { file, body: content, line: 1 })
  }

  addCopy(wanted: NewCopy): void {
    const copy = checkedCopy(wanted)
    if (this.copyFolder === undefined) this.copies.set(copy.folder, copy)
  }

  /** Each list is replaced, so that a plugin may remove what it is looping over. */
  remove(item: SourcePage | SourceFile): void {
    const without = <Item>(list: Item[]): Item[] => list.filter((other) => other !== item)
    const collection = this.collections.get(item.collection ?? '')
    if (!('content' in item)) this.staticFiles = without(this.staticFiles)
    else if (collection) collection.docs = without(collection.docs)
    else this.pages = without(this.pages)
  }

  async renderMarkdown(text: string): Promise<string> {
    return this.#converter().convert(text)
  }

  matches(patterns: string[], path: string): boolean {
    const key = patterns.join('\n')
    const filter = this.#matchers.get(key) ?? new EntryFilter([], patterns)
    this.#matchers.set(key, filter)
    // Under an ordinary name, a path is refused only by the patterns.
    return !filter.accepts('file', path)
  }

  trigger(event: string, ...args: unknown[]): Promise<void> {
    return this.project.registry.hooks.trigger(['site'], event, this, ...args)
  }

  /** Runs `post_init` and `post_read` for each page and document that has not had them. One whose hook fails is left out. */
  async announceNewPages(): Promise<void> {
    const { hooks } = this.project.registry
    const events = READ_EVENTS.filter((event) => hooks.has(event))
    if (events.length === 0) return
    const pages = [...this.documents, ...this.pages].filter((page) => !this.#announced.has(page))
    for (const page of pages) this.#announced.add(page)
    const failed = new Set<Document>()
    for (const event of events) {
      for (const page of pages) {
        if (failed.has(page)) continue
        await hooks.trigger(ownersOf(page), event, page, this).catch((error) => {
          this.project.log.error(toProblem(locate(error, { file: page.file })))
          failed.add(page)
          this.remove(page)
        })
      }
    }
  }

  #converter(): Markdown {
    this.#markdown ??= createMarkdown(this.config)
    return this.#markdown
  }
}
