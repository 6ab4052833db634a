import type { AnyNode } from 'acorn'
import type { RegisteringCall } from '../../../src/plugin/registration.ts'
import { childrenOf, descendants, isWithin, parseModule, registeredBy } from './syntax.ts'

/*
 * Tells from a plugin's code whether one of its calls could leave something for the next, such as a counter or a list.
 * It errs toward yes: names are compared without their scopes, and any value that it does not know may be state.
 */

const CHANGING_METHODS = new Set('add clear delete fill pop push reverse set shift sort splice unshift'.split(' '))
const PURE_CALLS = /^(?:definePlugin\d*|String|Number|Boolean|RegExp|Intl)$/
const READING_PLACES = new Set(['MemberExpression', 'ForOfStatement', 'BinaryExpression', 'SpreadElement'])
const PLAIN_VALUES = new Set(['Literal', 'Identifier', 'TemplateElement'])
const MADE_OF_PARTS = /^(?:Member|Chain|Binary|Unary|Logical|Conditional)Expression$|^(?:TemplateLiteral|Property)$/

const isFunction = ({ type }: AnyNode): boolean => /Function|Class/.test(type)
const isContainer = ({ type }: AnyNode): boolean => /^(?:Array|Object|New)Expression$/.test(type)
const namesIn = (node: AnyNode): string[] =>
  descendants(node).flatMap((part) => (part.type === 'Identifier' ? part.name : []))

/** The `a` of `a.b[c]`, and of `a.get(b).c`. */
function rootOf(node: AnyNode): string {
  if (node.type === 'MemberExpression') return rootOf(node.object)
  if (node.type === 'CallExpression') return rootOf(node.callee)
  if (node.type === 'ChainExpression') return rootOf(node.expression)
  return node.type === 'Identifier' ? node.name : ''
}

/** An empty list or object is there to be filled, unless it only stands in for a missing setting. */
function looksConstant(node: AnyNode, mayBeEmpty = false): boolean {
  const parts = childrenOf(node)
  if (PLAIN_VALUES.has(node.type) || isFunction(node)) return true
  if (MADE_OF_PARTS.test(node.type))
    return parts.every((part) => looksConstant(part, node.type === 'LogicalExpression'))
  if (node.type === 'CallExpression' || node.type === 'NewExpression') {
    const isTable = /^(?:Set|Map)$/.test(rootOf(node.callee)) && node.arguments.length > 0
    return PURE_CALLS.test(rootOf(node.callee)) || (isTable && parts.every((part) => looksConstant(part)))
  }
  return isContainer(node) && (mayBeEmpty || parts.length > 0) && parts.every((part) => looksConstant(part))
}

/** The names whose values a piece of code changes. */
function changedBy(node: AnyNode): string[] {
  if (node.type === 'AssignmentExpression')
    return node.left.type.endsWith('Pattern') ? namesIn(node.left) : [rootOf(node.left)]
  if (node.type === 'UpdateExpression') return [rootOf(node.argument)]
  if (node.type === 'UnaryExpression') return node.operator === 'delete' ? [rootOf(node.argument)] : []
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return []
  const { object, property } = node.callee
  const method = property.type === 'Identifier' ? property.name : ''
  if (/^(?:assign|defineProperty)$/.test(method) || rootOf(object) === 'Reflect')
    return node.arguments.slice(0, 1).map(rootOf)
  return CHANGING_METHODS.has(method) && object.type !== 'CallExpression' ? [rootOf(object)] : []
}

/** `calls` are where it registered its callbacks. */
export function mayKeepState(code: string, calls: RegisteringCall[]): boolean {
  const program = parseModule(code)
  const nodes = descendants(program)
  const registering = nodes
    .flatMap((node) => (node.type === 'CallExpression' ? { node, ...registeredBy(node, calls) } : []))
    .filter(({ made }) => made.length > 0)
  const isSeen = ({ callback }: (typeof registering)[number]): boolean =>
    callback !== undefined && (isFunction(callback) || callback.type === 'Identifier')
  if (registering.flatMap(({ made }) => made).length < calls.length || !registering.every(isSeen)) return true

  // What is declared at the top, or in a function that registers something, outlives a call.
  const outlives = (node: AnyNode): boolean =>
    !isFunction(node) || registering.some((call) => isWithin(call.node, node))
  const lasting = (node: AnyNode): AnyNode[] => [node, ...(outlives(node) ? childrenOf(node).flatMap(lasting) : [])]
  const [names, containers] = [new Set(['globalThis', 'global', 'self', 'process']), new Set<string>()]
  for (const node of lasting(program)) {
    if (node.type === 'ImportDeclaration') for (const name of namesIn(node)) names.add(name)
    if ('id' in node && node.id) for (const name of namesIn(node.id)) names.add(name)
    if ('params' in node && outlives(node)) for (const name of node.params.flatMap(namesIn)) names.add(name)
    if (node.type !== 'VariableDeclarator' || !node.init) continue
    if (!looksConstant(node.init)) return true
    if (isContainer(node.init)) for (const name of namesIn(node.id)) containers.add(name)
  }

  // A container that is handed on may be changed under another name.
  const handsOn = (node: AnyNode): boolean =>
    !READING_PLACES.has(node.type) &&
    childrenOf(node).some(
      (part) => part.type === 'Identifier' && containers.has(part.name) && !('id' in node && node.id === part),
    )
  const usesThis = (node: AnyNode): boolean => node.type === 'ThisExpression'
  return nodes.some((node) => usesThis(node) || handsOn(node) || changedBy(node).some((name) => names.has(name)))
}
