import { existsSync } from 'node:fs'

/** A checkout runs its TypeScript as it is, so it is never behind a build. The package has only the built code. */
export function load(module) {
  const source = new URL(`../${module}.ts`, import.meta.url)
  return import(existsSync(source) ? source : new URL(`../dist/${module}.js`, import.meta.url))
}
