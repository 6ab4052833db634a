#!/usr/bin/env node
import { existsSync } from 'node:fs'
import module from 'node:module'

module.enableCompileCache?.()

// A checkout runs its TypeScript as it is; the package has it built.
const source = new URL('../content-bundler/cli/main.ts', import.meta.url)
await import(existsSync(source) ? source : new URL('../dist/content-bundler/cli/main.js', import.meta.url))
