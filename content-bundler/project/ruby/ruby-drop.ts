import { PluginFacingDrop } from '../../../src/site/expose.ts'
import { Suspension } from '../../../src/suspension.ts'
import type { Reference } from './wire.ts'

type DropReference = Extract<Reference, { $: 'drop' }>

/** A plugin's `Liquid::Drop` in a template. Each key is asked of Ruby, once. */
export class RubyDrop extends PluginFacingDrop {
  readonly reference: DropReference
  readonly #read: (key: unknown) => Promise<unknown>
  readonly #values = new Map<unknown, unknown>()

  constructor(reference: DropReference, read: (key: unknown) => Promise<unknown>) {
    super()
    this.reference = reference
    this.#read = read
  }

  get(key: unknown): unknown {
    if (this.#values.has(key)) return this.#values.get(key)
    throw new Suspension(async () => this.#values.set(key, await this.#read(key)))
  }

  keys(): string[] {
    return this.reference.keys ?? []
  }

  override text(): string | undefined {
    return this.reference.text
  }

  forPlugins(): this {
    return this
  }
}
