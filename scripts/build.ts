// Builds the package into dist/, file for file, because some modules are found by their path.
import { execSync } from 'node:child_process'
import { cpSync, rmSync } from 'node:fs'

rmSync('dist', { recursive: true, force: true })
execSync('tsc --project tsconfig.build.json', { stdio: 'inherit' })
for (const folder of ['src', 'content-bundler']) {
  cpSync(folder, `dist/${folder}`, { recursive: true, filter: (path) => !/(?<!\.d)\.ts$/.test(path) })
}
