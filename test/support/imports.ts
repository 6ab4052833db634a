import { globSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'

/** Each relative import below the folders, as `{ from, to }`. Types and `import()` count too. */
export function importsIn(root, folders) {
  const files = folders.flatMap((folder) => globSync(`${folder}/**/*.ts`, { cwd: root }))
  return files.sort().flatMap((file) => {
    const from = file.replaceAll('\\', '/')
    const written = readFileSync(posix.join(root, from), 'utf8').matchAll(/(?:from |import[ (])'(\.[^']+\.ts)'/g)
    return Array.from(written, ([, path]) => ({ from, to: posix.join(posix.dirname(from), path) }))
  })
}

export function upwardImports(imports, layers) {
  const layerOf = (file) => {
    const index = layers.findIndex((names) => names.some((name) => `${file}/`.startsWith(`${name}/`)))
    if (index === -1) throw new Error(`${file} is in no layer.`)
    return index
  }
  return imports.filter(({ from, to }) => layerOf(to) > layerOf(from)).map(({ from, to }) => `${from} → ${to}`)
}

/** The two neighbours, files or folders, that an import runs between. */
function neighboursOf({ from, to }) {
  const [source, target] = [from.split('/'), to.split('/')]
  const depth = source.findIndex((name, index) => name !== target[index]) + 1
  return [source.slice(0, depth).join('/'), target.slice(0, depth).join('/')]
}

/** The circles among neighbours that have a folder in them. Files of one folder may refer to each other. */
export function circlesIn(imports) {
  const edges = Map.groupBy(imports.map(neighboursOf), ([source]) => source)
  const circleThrough = (start) => {
    const paths = new Map([[start, [start]]])
    for (const [entry, path] of paths) {
      for (const [, next] of edges.get(entry) ?? []) {
        if (next === start) return [...path, start]
        if (!paths.has(next)) paths.set(next, [...path, next])
      }
    }
  }
  const circles = []
  for (const folder of edges.keys()) {
    const circle = !folder.endsWith('.ts') && !circles.flat().includes(folder) && circleThrough(folder)
    if (circle) circles.push(circle)
  }
  return circles.map((circle) => circle.join(' → '))
}
