import { insertByRank } from '../api/priority.ts'
import { SiteError } from '../errors.ts'
import { type Hash, toPlainHash } from '../values/types.ts'

export interface Hook {
  owners: string[]
  event: string
  rank: number
  reloadable: boolean
  description: string
  /** It may run in the Worker. */
  atRenderTime: boolean
  bundleTime: boolean
  run(...args: unknown[]): unknown
}

export const READ_EVENTS = ['post_init', 'post_read']
const PAGE_EVENTS = [...READ_EVENTS, 'pre_render', 'post_convert', 'post_render', 'post_write']
const PAGE_OWNERS = ['pages', 'documents', 'generated_pages', 'resources']
const SITE_WIDE_EVENTS = new Map(
  Object.entries({
    site: 'after_init after_reset after_soft_reset pre_read post_read pre_render post_render post_write pre_reload post_reload',
    loader: 'pre_setup post_setup pre_reload post_reload',
    clean: 'on_obsolete',
  }).map(([owner, events]) => [owner, events.split(' ')]),
)

export const isSiteWide = (owner: string): boolean => SITE_WIDE_EVENTS.has(owner)

/** Its owner has no other event of its own, so the name is still free for a collection or a plugin. */
export const isResponseHook = (owners: string[], event: string): boolean =>
  event === 'response' && owners.includes('requests')

/** All that Edgewick triggers itself, in a site with this configuration. */
export function ownersIn(config: Hash): string[] {
  return [...PAGE_OWNERS, ...Object.keys(toPlainHash(config.collections)), ...SITE_WIDE_EVENTS.keys(), 'requests']
}

/** `undefined` for an owner of a plugin's own, which may have any. */
export function eventsOf(owner: string, config: Hash): string[] | undefined {
  const ownsPages = PAGE_OWNERS.includes(owner) || Object.hasOwn(toPlainHash(config.collections), owner)
  return SITE_WIDE_EVENTS.get(owner) ?? (ownsPages ? PAGE_EVENTS : undefined)
}

export function assertHasEvent(owner: string, event: string, config: Hash): void {
  const events = eventsOf(owner, config)
  if (!events || events.includes(event) || isResponseHook([owner], event)) return
  throw new SiteError(`"${owner}" has no event "${event}".`, { remedy: `Use one of: ${events.join(', ')}.` })
}

/** Whether a hook may run where pages render, and not in the bundler alone. */
export function runsAtRenderTime(owners: string[], event: string, config: Hash): boolean {
  return owners.some((owner) => !isSiteWide(owner) && !(eventsOf(owner, config) && READ_EVENTS.includes(event)))
}

export class Hooks {
  readonly #byEvent = new Map<string, Hook[]>()

  add(hook: Hook): void {
    const hooks = this.#byEvent.get(hook.event) ?? []
    insertByRank(hooks, hook)
    this.#byEvent.set(hook.event, hooks)
  }

  /** Lets a caller skip the work of preparing for a hook. */
  has(event: string, owners?: string[]): boolean {
    return this.#byEvent.get(event)?.some((hook) => !owners || isOwnedBy(hook, owners)) ?? false
  }

  /** Those that `trigger` would run; without `owners`, those of all owners. */
  of(event: string, owners?: string[]): Hook[] {
    return this.#byEvent.get(event)?.filter((hook) => !owners || isOwnedBy(hook, owners)) ?? []
  }

  /** A hook runs once, however many of the owners it names. */
  async trigger(owners: string[], event: string, ...args: unknown[]): Promise<void> {
    for (const hook of this.#byEvent.get(event) ?? []) {
      if (isOwnedBy(hook, owners)) await hook.run(...args)
    }
  }
}

const isOwnedBy = (hook: Hook, owners: string[]): boolean => hook.owners.some((owner) => owners.includes(owner))

export function ownersOf({ collection, generated }: { collection?: string; generated?: boolean }): string[] {
  if (collection === undefined) return generated ? ['generated_pages', 'pages', 'resources'] : ['pages', 'resources']
  // A collection called "site" must not set off the site's hooks.
  return isSiteWide(collection) ? ['documents', 'resources'] : [collection, 'documents', 'resources']
}
