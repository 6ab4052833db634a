import type { AnyNode, Identifier } from 'acorn'
import type { RegisteringCall } from '../../../../src/plugin/registration.ts'
import { enginePath } from '../../../project/engine-path.ts'
import { descendants, isWithin, parseModule, registeredBy } from '../../../project/plugins/syntax.ts'

/* Takes out of a plugin's code the callbacks that only the bundler calls, and what only they use. */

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

function callbackIn(node: AnyNode, calls: RegisteringCall[]): Cut[] {
  if (node.type !== 'CallExpression') return []
  const { made, callback } = registeredBy(node, calls)
  return callback && made.every(({ inBundler }) => inBundler) ? [{ node: callback, text: STAND_IN }] : []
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
  const program = parseModule(code)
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
