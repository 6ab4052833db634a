import { createRequire } from 'node:module'
import type { Plugin } from '../../../src/api/types.ts'
import { SiteError } from '../../../src/errors.ts'

interface Compiler {
  compile(source: string): string
}

interface CompileError extends Error {
  location?: { first_line: number }
}

function loadCompiler(): Compiler {
  const { prepareStackTrace } = Error
  try {
    return createRequire(import.meta.url)('coffeescript')
  } catch (cause) {
    throw new SiteError('The CoffeeScript compiler is not installed.', {
      remedy: 'Run "npm install --save-dev coffeescript@1".',
      cause,
    })
  } finally {
    // Loading it replaces the stack traces of the whole process.
    Error.prepareStackTrace = prepareStackTrace
  }
}

/** jekyll-coffeescript, which compiles with CoffeeScript 1. */
export default function coffeescript(plugin: Plugin): void {
  const lastResults = new Map<string, { source: string; script: string }>()
  plugin.filter({ from: 'coffee', to: 'js', priority: 'lower', bundleTime: true }, (source, { page }) => {
    const last = lastResults.get(page.path)
    if (last?.source === source) return last.script
    const compiler = loadCompiler()
    try {
      const script = compiler.compile(source)
      lastResults.set(page.path, { source, script })
      return script
    } catch (error) {
      const { message, location } = error as CompileError
      throw new SiteError(`CoffeeScript: ${message}.`, {
        file: page.file,
        line: location && page.line + location.first_line,
        remedy: 'Correct the script. As in Jekyll, it must be CoffeeScript 1.',
      })
    }
  })
}
