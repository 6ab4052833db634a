import type { Payload } from '../api/types.ts'
import { expose } from '../site/expose.ts'
import { SiteDrop } from '../site/site-drop.ts'
import { settle } from '../suspension.ts'
import { Drop, type Hash } from '../values/types.ts'
import type { View } from './view.ts'

/** `site`, with the keys that a hook has set for one render. */
class ChangedSite extends Drop {
  readonly #site: Drop
  readonly #changes: Map<unknown, unknown>

  constructor(site: Drop, changes: [string, unknown][]) {
    super()
    this.#site = site
    this.#changes = new Map(changes)
  }

  get(key: unknown): unknown {
    return this.#changes.has(key) ? (this.#changes.get(key) ?? null) : this.#site.get(key)
  }

  keys(): unknown[] {
    return [...new Set([...this.#site.keys(), ...this.#changes.keys()])]
  }
}

/** Lets `change` alter the variables of a render. */
export async function withPayload(view: View, change: (payload: Payload) => Promise<void>): Promise<void> {
  const { globals, config } = view
  const payload: Payload = {
    page: view.page.data,
    site: { ...config },
    paginator: ((await settle(() => expose(globals.get('paginator')))) ?? undefined) as Hash | undefined,
  }
  await change(payload)

  const { page, site, ...variables } = payload
  Object.assign(view.page.data, page)
  const changes = Object.entries(site).filter(([key, value]) => !Object.is(value, config[key]))
  if (changes.length > 0) globals.set('site', new ChangedSite(new SiteDrop(view.scope), changes))
  for (const [name, value] of Object.entries(variables)) globals.set(name, value ?? null)
}
