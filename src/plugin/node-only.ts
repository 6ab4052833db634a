import type { PluginSetup } from '../api/types.ts'
import { SiteError } from '../errors.ts'

let isLoading = true

/** Called by the Worker's script once all modules have run. */
export function endLoading(): void {
  isLoading = false
}

/** The first part of a setup counts as loading. Nothing else runs until it returns or waits. */
export function asLoading(setup: PluginSetup): PluginSetup {
  return (plugin) => {
    isLoading = true
    try {
      return setup(plugin)
    } finally {
      isLoading = false
    }
  }
}

/**
 * Takes the place, in the Worker, of a module that needs Node. A plugin may import it, and derive from it while it
 * loads, as in `promisify(execFile)` or `createRequire(url)`. Calling it after that is an error.
 */
export function nodeOnly(name: string): unknown {
  const refuse = (): never => {
    throw new SiteError(`"${name}" needs Node, and this code runs in the Worker.`, {
      remedy: 'Use it in a generator, or in a filter with "bundleTime: true".',
    })
  }
  const call = (): object => (isLoading ? stub : refuse())
  // A class, unlike an arrow, can be called with `new`.
  const stub: object = new Proxy(class {}, {
    get: (target, key) => {
      if (key === 'prototype') return target.prototype
      if (key === Symbol.toPrimitive || key === Symbol.iterator) return refuse
      return typeof key === 'symbol' || key === 'then' || key === '__esModule' ? undefined : stub
    },
    // esbuild makes a module's namespace inherit from this, which is how every named import finds the stub.
    getPrototypeOf: () => new Proxy({}, { get: (_, key) => Reflect.get(stub, key) }),
    apply: call,
    construct: call,
  })
  return stub
}
