import type { SourcePage } from '../../../src/api/types.ts'
import { Context } from '../../../src/liquid/context.ts'
import { TagHost } from '../../../src/plugin/tag-host.ts'
import { DocumentDrop } from '../../../src/site/document-drop.ts'
import { SiteDrop } from '../../../src/site/site-drop.ts'
import type { Zone } from '../../../src/values/time.ts'
import { Drop } from '../../../src/values/types.ts'
import { isPage } from './items.ts'
import type { Pass } from './pass.ts'
import { RubyDrop } from './ruby-drop.ts'
import type { Reference, References } from './wire.ts'

/** Values as one place in a running template has them. */
export class Frame implements References {
  readonly context: Context
  readonly host: TagHost
  /** The template that the tag is in. */
  readonly file?: string
  readonly #pass: Pass

  /** Outside any template, as in a hook. */
  static on(host: TagHost, pass: Pass): Frame {
    return new Frame(new Context(host, host.globals), pass)
  }

  constructor(context: Context, pass: Pass, file?: string) {
    this.context = context
    this.host = TagHost.of(context)
    this.file = file
    this.#pass = pass
  }

  get zone(): Zone {
    return this.host.zone
  }

  referenceTo(value: object): Reference | null | undefined {
    if (value instanceof RubyDrop) return { $: 'drop', id: value.reference.id }
    if (value instanceof SiteDrop || (value instanceof Drop && value === this.host.globals.get('site')))
      return { $: 'site' }
    if (!(value instanceof DocumentDrop)) return this.#pass.items.referenceTo(value)
    const page = this.#pass.positions.pageAt(value.id, this.host.scope)
    return page ? this.#pass.items.referenceTo(page) : null
  }

  resolve(reference: Reference): unknown {
    if (reference.$ === 'site') return this.host.globals.get('site')
    if (reference.$ === 'drop')
      return new RubyDrop(reference, (key) => this.#pass.render('drop', { id: reference.id, key }, this))
    const item = this.#pass.items.resolve(reference)
    if (!item) return null
    return isPage(item) ? this.documentOf(item) : (item as unknown as { toHash(): unknown }).toHash()
  }

  documentOf(page: SourcePage): Drop | null {
    const { scope } = this.host
    const id = this.#pass.positions.idOf(page, scope)
    return id === undefined ? null : scope.document(id)
  }
}
