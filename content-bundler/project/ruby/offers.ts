import type { Priority } from '../../../src/api/types.ts'
import type { Place } from '../../../src/errors.ts'

/** What the plugins have registered, from lib/edgewick/loading.rb. */
export interface Offers {
  tags: { name: string; is_block: boolean; place: Place }[]
  filters: Record<string, Place>
  hooks: { owner: string; event: string; priority: number; is_early: boolean; place: Place }[]
  generators: { name: string; priority: Priority; place: Place }[]
  conversions: { extension: string; output: string; place: Place }[]
  own_markdown: boolean
  /** They have changed the classes of pages, and so perhaps each page. */
  changes_all_pages: boolean
  commands: RubyCommand[]
}

export interface RubyCommand {
  name: string
  description: string
  options: { key: string; spellings: string[]; help: string; is_list: boolean }[]
}

export const isWritingHook = ({ owner, event }: Offers['hooks'][number]): boolean =>
  event === 'post_write' || (owner === 'site' && event === 'post_render')

/** A plugin with hooks for the end may write what its tags or its other hooks have gathered from the pages. */
export function collectsWhileRendering({ hooks, tags, filters }: Offers): boolean {
  const whileRendering = hooks.filter(({ owner, event }) => owner !== 'site' && /render|convert/.test(event))
  const places = [...whileRendering, ...tags].map(({ place }) => place).concat(Object.values(filters))
  return hooks.filter(isWritingHook).some((hook) => places.some(({ file }) => file === hook.place.file))
}
