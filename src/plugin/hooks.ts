import { insertByRank } from './priority.ts'

export interface Hook {
  owners: string[]
  event: string
  rank: number
  run(...args: unknown[]): unknown
}

export class Hooks {
  readonly #byEvent = new Map<string, Hook[]>()

  add(hook: Hook): void {
    const hooks = this.#byEvent.get(hook.event) ?? []
    insertByRank(hooks, hook)
    this.#byEvent.set(hook.event, hooks)
  }

  /** Lets a caller skip the `await`. */
  has(event: string): boolean {
    return this.#byEvent.has(event)
  }

  /** A hook runs once, however many of the owners it names. */
  async trigger(owners: string[], event: string, ...args: unknown[]): Promise<void> {
    for (const hook of this.#byEvent.get(event) ?? []) {
      if (hook.owners.some((owner) => owners.includes(owner))) await hook.run(...args)
    }
  }
}

export function ownersOf({ collection, generated }: { collection?: string; generated?: boolean }): string[] {
  if (collection !== undefined) return [collection, 'documents', 'resources']
  return generated ? ['generated_pages', 'pages', 'resources'] : ['pages', 'resources']
}
