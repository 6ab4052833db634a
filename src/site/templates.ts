import type { Layout } from '../api/types.ts'
import { type TemplateKind, templateKey } from '../bundle/format.ts'
import type { Parse, TemplateFinder } from '../liquid/context.ts'
import type { Template } from '../liquid/template.ts'
import { deepCopy } from '../values/merge.ts'
import { dirname, joinPath } from '../values/paths.ts'
import { toPlainHash } from '../values/types.ts'
import { findFile, findPost } from './links.ts'
import type { SiteScope } from './scope.ts'

export interface TemplateObserver {
  template(kind: TemplateKind, file: string): void
}

/** The includes, layouts and link targets that one page can name. Each method may suspend. */
export class Templates implements TemplateFinder {
  readonly #scope: SiteScope
  readonly #pageFile: string
  readonly #observer?: TemplateObserver
  readonly #includes = new Map<string, Template>()

  constructor(scope: SiteScope, pageFile: string, observer?: TemplateObserver) {
    this.#scope = scope
    this.#pageFile = pageFile
    this.#observer = observer
  }

  source(kind: TemplateKind, name: string): Layout | undefined {
    const scope = this.#scope
    const record = scope.reader.lookUp(scope.reader.manifest.templates, templateKey(kind, name.normalize()))
    if (!record) return undefined
    const content = scope.decode(record.body) as string
    this.#observer?.template(kind, record.file)
    return { file: record.file, line: record.line, content, data: deepCopy(toPlainHash(scope.decode(record.data))) }
  }

  include(name: string, parse?: Parse): Template | undefined {
    if (parse) return this.#parsed('include', name, parse)
    const template = this.#includes.get(name) ?? this.#parsed('include', name)
    if (template) this.#includes.set(name, template)
    return template
  }

  includeRelative(name: string, parse?: Parse): Template | undefined {
    this.#scope.viewpoint.reads.noteDependenceOnPage()
    return this.#parsed('file', joinPath(dirname(this.#pageFile), name), parse)
  }

  urlOfFile(path: string): string | undefined {
    const target = findFile(this.#scope.reader, path)
    return target && this.#scope.addresses.of(target[1], target[2])
  }

  urlOfPost(name: string): string | undefined {
    const target = findPost(this.#scope.reader, name)
    return target && this.#scope.addresses.of(target[1], target[2])
  }

  #parsed(kind: TemplateKind, name: string, parse?: Parse): Template | undefined {
    const source = this.source(kind, name)
    if (!source) return undefined
    const place = { file: source.file, line: source.line }
    return parse ? parse(source.content, place) : this.#scope.caches.template(source.content, place)
  }
}
