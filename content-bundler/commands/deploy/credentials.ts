import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { foldersAbove } from '../../source/input/folders-above.ts'
import type { Wrangler } from './wrangler.ts'

/** Where wrangler notes the account that a user with several has picked. */
const CHOICE_FILES = ['node_modules/.cache/wrangler/wrangler-account.json', '.wrangler/cache/wrangler-account.json']

export type Credentials = Record<string, string>

/** The headers that authorize a request, as wrangler would send them. It renews a login that has run out. */
export async function readCredentials(wrangler: Wrangler): Promise<Credentials> {
  const { CLOUDFLARE_API_TOKEN, CLOUDFLARE_API_KEY } = process.env
  if (CLOUDFLARE_API_TOKEN && !CLOUDFLARE_API_KEY) return { Authorization: `Bearer ${CLOUDFLARE_API_TOKEN}` }
  const login = await wrangler.query<{ token: string } | { key: string; email: string }>('auth', 'token', '--json')
  if ('token' in login) return { Authorization: `Bearer ${login.token}` }
  return { 'X-Auth-Key': login.key, 'X-Auth-Email': login.email }
}

export function accountChosenInWrangler(site: string): string | undefined {
  const file = [site, ...foldersAbove(site)]
    .flatMap((folder) => CHOICE_FILES.map((name) => join(folder, name)))
    .find(existsSync)
  return file && JSON.parse(readFileSync(file, 'utf8')).account?.id
}
