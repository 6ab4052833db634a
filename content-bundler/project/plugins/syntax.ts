import { type AnyNode, type CallExpression, type Program, parse } from 'acorn'
import type { RegisteringCall } from '../../../src/plugin/registration.ts'

/* For a look at a plugin's compiled code. */

/** Which argument is the callback. */
const CALLBACKS = {
  generator: 0,
  filter: 1,
  markdown: 1,
  liquidFilter: 1,
  tag: 1,
  block: 1,
  route: 2,
  hook: 2,
  command: 2,
}

export const parseModule = (code: string): Program =>
  parse(code, { ecmaVersion: 'latest', sourceType: 'module', locations: true })

export const isWithin = (inner: AnyNode, outer: AnyNode): boolean =>
  inner.start >= outer.start && inner.end <= outer.end

/** Without the names of properties. */
export function childrenOf(node: AnyNode): AnyNode[] {
  const namesProperty = (key: string): boolean =>
    (key === 'property' || key === 'key') && 'computed' in node && !node.computed
  return Object.entries(node)
    .flatMap(([key, value]) => (namesProperty(key) ? [] : value))
    .filter((child) => typeof child?.type === 'string')
}

export function descendants(node: AnyNode, found: AnyNode[] = []): AnyNode[] {
  found.push(node)
  for (const child of childrenOf(node)) descendants(child, found)
  return found
}

/** What a call has registered, and with which argument. One call in a loop may register several things. */
export function registeredBy(
  node: CallExpression,
  calls: RegisteringCall[],
): { made: RegisteringCall[]; callback?: AnyNode } {
  const name = node.callee.type === 'MemberExpression' ? node.callee.property : node.callee
  if (name.type !== 'Identifier' || !name.loc) return { made: [] }
  const position = `${name.loc.start.line}:${name.loc.start.column + 1}`
  const made = calls.filter((call) => call.position === position)
  const isPlain = node.arguments.every(({ type }) => type !== 'SpreadElement')
  const isDirect = made.every(({ registrar }) => registrar === name.name)
  return { made, callback: made[0] && isPlain && isDirect ? node.arguments[CALLBACKS[made[0].registrar]] : undefined }
}
