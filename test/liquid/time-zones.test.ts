import assert from 'node:assert/strict'
import { test } from 'node:test'
import { strftime } from '../../src/values/strftime.ts'
import { Zone } from '../../src/values/time.ts'
import { build, page } from '../support/site.ts'

/** What Ruby prints on Linux, with `TZ` set to the name, for 1 January and 1 July 2023. */
const READINGS = {
  'Asia/Shanghai': '+0800 CST, +0800 CST',
  ':Asia/Seoul': '+0900 KST, +0900 KST',
  'US/Pacific': '-0800 PST, -0700 PDT',
  CET: '+0100 CET, +0200 CEST',
  GMT: '+0000 GMT, +0000 GMT',
  'Asia/Beijing': '+0000 Asia, +0000 Asia',
  'asia/shanghai': '+0000 asia, +0000 asia',
  'Asia/SHANGHAI': '+0000 Asia, +0000 Asia',
  BST: '+0000 BST, +0000 BST',
  '+0800': '+0000 , +0000 ',
  'GMT +8': '+0000 GMT, +0000 GMT',
  'CST-8': '+0800 CST, +0800 CST',
  'UTC+05:30': '-0530 UTC, -0530 UTC',
  'GMT+0800': '-2400 GMT, -2400 GMT',
  '<+03>-3': '+0300 +03, +0300 +03',
  'CET-1CEST': '+0100 CET, +0200 CEST',
  'AAA3BBB1,J300,60': '-0100 BBB, -0300 AAA',
}

test('a zone is read as the C library reads it', () => {
  for (const [name, expected] of Object.entries(READINGS)) {
    const zone = new Zone(name)
    const readings = [0, 6].map((month) => strftime(zone.at(Date.UTC(2023, month, 1)), '%z %Z', zone))
    assert.equal(readings.join(', '), expected, name)
  }
})

test('a name that does not mean what it seems to gets a warning, and the site is built', async () => {
  const warningFor = async (timezone) => {
    const { files, warnings } = await build({ 'a.html': page('built') }, { overrides: { timezone } })
    assert.equal(files['a.html'], 'built')
    return warnings.join()
  }
  assert.match(await warningFor('europe/rome'), /^_config\.yml: "europe\/rome" is not a time zone.*\n.*Europe\/Rome/)
  assert.match(await warningFor('UTC+8'), /counts westwards\. Dates have the offset -08:00/)
  assert.equal(await warningFor('CST-8'), '')
})
