import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer, type Server } from 'node:http'
import { BLOB_FOLDER } from '../../../src/bundle/assets-store.ts'
import { percentDecode } from '../../../src/values/uri.ts'
import type { AssetLayout } from '../../emit/worker/asset-layout.ts'

/** Stands in for Workers Assets, on loopback, so that no asset has to be written to disk. */
export async function serveAssets({ blobs, direct }: AssetLayout): Promise<Server> {
  const bytesAt = async (path: string): Promise<Buffer | undefined> => {
    const file = direct.get(path)
    const asset = file?.source !== undefined ? file : blobs.get(file?.blob ?? path.replace(`/${BLOB_FOLDER}/`, ''))
    return asset && ('read' in asset ? asset.read() : readFile(asset.source))
  }
  // An idle connection is never closed, since workerd may be about to use it.
  const server = createServer({ keepAliveTimeout: 0 }, ({ url = '' }, response) => {
    bytesAt(percentDecode(url)).then(
      (bytes) => response.writeHead(bytes ? 200 : 404).end(bytes),
      () => response.writeHead(500).end(),
    )
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}
