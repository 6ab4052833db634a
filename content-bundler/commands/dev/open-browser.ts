import { spawn } from 'node:child_process'
import type { Log } from '../../../src/log.ts'

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' }

export function openBrowser(url: URL, log: Log): void {
  const opener = OPENERS[process.platform] ?? 'xdg-open'
  spawn(opener, [url.href], { stdio: 'ignore', detached: true })
    .on('error', () => log.warn({ message: `No browser could be opened with ${opener}.`, remedy: `Go to ${url}` }))
    .unref()
}
