import { readFile } from 'node:fs/promises'
import type { Plugin } from 'esbuild'

/** A constant on one line that is made by a call, such as the table of filters. */
const MADE_BY_CALL = /^(const [\w$]+ = )([\w$.]+\(.*\));$/gm
/** The first line of one that takes a function. */
const STARTS_WITH_CALL = /^(const [\w$]+ = )(?=[\w$]+\(.*\{$)/gm

/**
 * The engine uses liquidjs's tokenizer alone, but esbuild keeps every call at the top of a module, and with them all the
 * library's filters. The package declares that it has no side effects, so the calls are marked as such.
 */
export const onlyUsedPartsOfLiquidjs: Plugin = {
  name: 'liquidjs',
  setup: (bundler) =>
    bundler.onLoad({ filter: /liquid\.browser\.mjs$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8'))
        .replace(MADE_BY_CALL, '$1/* @__PURE__ */ (() => $2)();')
        .replace(STARTS_WITH_CALL, '$1/* @__PURE__ */ '),
    })),
}
