import { nameToEmoji } from 'gemoji'
import { definePlugin } from '../api/index.ts'
import { isHtml, replaceText } from './support/html-text.ts'
import { htmlText } from './support/markup.ts'
import { environmentVariable } from './support/site.ts'
import { hashOf, optionsOf, textOf } from './support/values.ts'

const IMAGES = '/images/icons/'
const DEFAULTS = { src: `https://github.githubassets.com${IMAGES}` }

/** GitHub's own pictures, which Unicode does not have. */
const OWN_PICTURES = new Set([
  ...'basecamp basecampy bowtie feelsgood finnadie goberserk godmode hurtrealbad neckbeard'.split(' '),
  ...'octocat rage1 rage2 rage3 rage4 shipit suspect trollface'.split(' '),
])

/** The closing colon is left, since it may open the next name if this is none. */
const SHORTCODE = /:([\w+-]+)(?=:)/g

export default definePlugin((plugin) => {
  plugin.hook('site', 'post_read', ({ config }) => {
    const host = environmentVariable('ASSET_HOST_URL')
    if (host) config.emoji = { src: host + IMAGES, ...hashOf(config.emoji) }
  })

  plugin.hook(['pages', 'documents'], 'post_render', (page, { site }) => {
    if (!isHtml(page) || shortcodesIn(page.output).next().done) return
    const folder = `${htmlText(textOf(optionsOf(site.config.emoji, DEFAULTS).src).replace(/\/$/, ''))}/emoji`
    page.output = replaceText(page.output, ['pre', 'code', 'tt'], (text) => {
      let [result, from] = ['', 0]
      for (const { name, start, end } of shortcodesIn(text)) {
        result += text.slice(from, start) + image(name, folder)
        from = end
      }
      return result + text.slice(from)
    })
  })
})

function* shortcodesIn(text: string): Generator<{ name: string; start: number; end: number }> {
  let end = 0
  for (const { 1: name = '', index: start } of text.matchAll(SHORTCODE)) {
    if (start < end || !(Object.hasOwn(nameToEmoji, name) || OWN_PICTURES.has(name))) continue
    end = start + name.length + 2
    yield { name, start, end }
  }
}

function fileOf(name: string): string {
  if (OWN_PICTURES.has(name)) return name
  // GitHub names each picture by its code points, less the joiners and the variation selectors.
  const characters = [...textOf(nameToEmoji[name]).replace(/\u200d|\ufe0f/g, '')]
  return `unicode/${characters.map((character) => character.codePointAt(0)?.toString(16).padStart(4, '0')).join('-')}`
}

function image(name: string, folder: string): string {
  return `<img class="emoji" title=":${name}:" alt=":${name}:" src="${folder}/${fileOf(name)}.png" height="20" width="20">`
}
