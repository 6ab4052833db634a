import { type AnyNode, type Identifier, parse } from 'acorn'
import type { RegisteringCall } from '../../../../src/plugin/registration.ts'
import { enginePath } from '../../../project/engine-path.ts'

/* Takes out of a plugin's code the callbacks that only the bundler calls, and what only they use. */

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
const STAND_IN = '__leftInBundler'

/** A stretch of the code, with the text to put in its place. */
interface Cut {
  node: AnyNode
  text: string
}

/** The cut that removes these names. */
interface Declaration extends Cut {
  names: Identifier[]
}

const isWithin = (inner: AnyNode, outer: AnyNode): boolean => inner.start >= outer.start && inner.end <= outer.end

/** All below a node, less the names of properties. */
function descendants(node: AnyNode, found: AnyNode[] = []): AnyNode[] {
  found.push(node)
  for (const [key, value] of Object.entries(node)) {
    if ((key === 'property' || key === 'key') && 'computed' in node && !node.computed) continue
    for (const child of [value].flat()) if (typeof child?.type === 'string') descendants(child, found)
  }
  return found
}

function callbackIn(node: AnyNode, calls: RegisteringCall[]): Cut[] {
  if (node.type !== 'CallExpression') return []
  const name = node.callee.type === 'MemberExpression' ? node.callee.property : node.callee
  if (name.type !== 'Identifier' || !name.loc) return []
  const position = `${name.loc.start.line}:${name.loc.start.column + 1}`
  // One call in a loop may register callbacks of both kinds.
  const made = calls.filter((call) => call.position === position)
  if (!made[0] || !made.every(({ registrar, inBundler }) => inBundler && registrar === name.name)) return []
  const callback = node.arguments[CALLBACKS[made[0].registrar]]
  const isPlain = node.arguments.every(({ type }) => type !== 'SpreadElement')
  return callback && isPlain ? [{ node: callback, text: STAND_IN }] : []
}

/** Inside a function only other functions count: any other value there may come from a call that registers something. */
function declarationsIn(node: AnyNode, isAtTop: boolean): Declaration[] {
  if (node.type === 'ImportDeclaration') return [{ node, text: '', names: node.specifiers.map(({ local }) => local) }]
  if (node.type === 'FunctionDeclaration' && node.id) return [{ node, text: ';', names: [node.id] }]
  if (node.type !== 'VariableDeclaration') return []
  return node.declarations.flatMap(({ id, init }) => {
    if (!init || !(isAtTop || init.type.endsWith('FunctionExpression'))) return []
    const parts =
      id.type === 'ObjectPattern' ? id.properties.map((each) => ('value' in each ? each.value : each)) : [id]
    const names = parts.filter((part) => part.type === 'Identifier')
    return names.length === parts.length ? [{ node: init, text: '{}', names }] : []
  })
}

/** Names are compared without their scopes, so at worst something stays that could have gone. */
export function withoutBundlerCode(code: string, calls: RegisteringCall[] = []): string {
  if (!calls.some(({ inBundler }) => inBundler)) return code
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module', locations: true })
  const nodes = descendants(program)
  const cuts = nodes.flatMap((node) => callbackIn(node, calls))
  const mentions = Map.groupBy(nodes, (node) => (node.type === 'Identifier' ? node.name : ''))
  const top = new Set<AnyNode>(program.body)
  const declarations = new Set(nodes.flatMap((node) => declarationsIn(node, top.has(node))))

  const isOrphaned = ({ node, names }: Declaration): boolean => {
    const all = names.flatMap(({ name }) => mentions.get(name) ?? [])
    const uses = all.filter((use) => !isWithin(use, node) && !names.some((name) => isWithin(use, name)))
    // What was never used is there for its effect.
    return uses.length > 0 && uses.every((use) => cuts.some((cut) => isWithin(use, cut.node)))
  }
  for (let before = 0; before < cuts.length; ) {
    before = cuts.length
    for (const orphan of [...declarations].filter(isOrphaned)) {
      declarations.delete(orphan)
      cuts.push(orphan)
    }
  }

  let [kept, end] = [
    `import { leftInBundler as ${STAND_IN} } from ${JSON.stringify(enginePath('plugin/stand-in'))}\n`,
    0,
  ]
  for (const { node, text } of cuts.sort((left, right) => left.node.start - right.node.start)) {
    if (node.start < end) continue
    kept += code.slice(end, node.start) + text
    end = node.end
  }
  return kept + code.slice(end)
}
