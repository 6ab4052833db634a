import { Context } from '../../liquid/context.ts'

/**
 * The same variables, with an output and locals of its own. A plugin may run several renders at once, or go on after
 * one has failed, and neither may disturb the template around the tag.
 */
export function fork(context: Context): Context {
  const { host, globals, assigns, registers, includeDepth } = context
  const forked = Object.assign(new Context(host, globals), { assigns, registers, includeDepth })
  for (const [name, value] of context.locals) forked.locals.set(name, value)
  return forked
}

/** The name of a local that travels with a render, and that no template can spell. */
export const hiddenName = (name: string): string => `%} ${name}`
export const isHiddenName = (name: string): boolean => name.startsWith(hiddenName(''))
