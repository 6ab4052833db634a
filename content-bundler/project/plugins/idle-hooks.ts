import type { Data } from '../../../src/api/types.ts'
import { eventsOf, isResponseHook, ownersIn } from '../../../src/chain/hooks.ts'
import type { Problem } from '../../../src/errors.ts'
import type { Registry } from '../../../src/plugin/registry.ts'
import type { LoadedPlugin } from '../loaded-plugin.ts'

const TRIGGER = /\btrigger\b(?:\(\s*["']([^"']+)["']\s*,(?:\s*["']([^"']+)["']\s*[,)])?)?/g
const stemOf = (name: string): string => name.toLowerCase().replace(/[^a-z]|s$/g, '')

/** The hooks that can never run: their owner is none of Edgewick's, and no plugin's code could trigger it. */
export function idleHooks(plugins: LoadedPlugin[], { registrations }: Registry, config: Data): Problem[] {
  const triggers = plugins.flatMap(({ code, setup }) => [...(code ?? String(setup)).matchAll(TRIGGER)])
  const builtIn = ownersIn(config)
  const problems: Problem[] = []
  for (const [{ file, retired }, registration] of registrations) {
    for (const { owners, event, description } of file === undefined || retired ? [] : registration.hooks) {
      for (const owner of owners.filter((name) => !eventsOf(name, config) && !isResponseHook([name], event))) {
        const meant = builtIn.find((name) => name !== owner && stemOf(name) === stemOf(owner))
        // A trigger whose owner is computed may mean any, except a misspelt one of ours.
        const mayRun = triggers.some(([, named, its = event]) => (named ? named === owner && its === event : !meant))
        if (mayRun) continue
        const slip = {
          message: `has a hook on ${owner}:${event}, which never runs: "${owner}" is no collection, and nothing triggers it.`,
          remedy: meant ? `Write "${meant}".` : `Use one of: ${builtIn.map((name) => `"${name}"`).join(', ')}.`,
        }
        if (owner === 'requests') slip.remedy = 'The event of "requests" is "response".'
        problems.push(registration.problem(slip, { line: registration.lines[description] }))
      }
    }
  }
  return problems
}
