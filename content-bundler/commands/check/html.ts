import type { DefaultTreeAdapterTypes as Tree } from 'parse5'

export type Element = Tree.Element

export function attribute({ attrs }: Element, name: string): string | undefined {
  return attrs.find((candidate) => candidate.name === name)?.value
}

/** Each node as it opens, and each element again as it closes. It does not recurse: a page may be nested very deeply. */
export function* walk(root: Tree.ParentNode): Generator<{ node: Tree.ChildNode; closes: boolean }> {
  const pending = root.childNodes.toReversed().map((node) => ({ node, closes: false }))
  for (let step = pending.pop(); step; step = pending.pop()) {
    yield step
    const { node, closes } = step
    if (closes || !('tagName' in node)) continue
    pending.push({ node, closes: true })
    const { childNodes } = 'content' in node ? node.content : node
    for (const child of childNodes.toReversed()) pending.push({ node: child, closes: false })
  }
}
