import { definePlugin } from '../api/index.ts'
import { firstFilled, hashOf } from './support/values.ts'

/** The bundler's half of this plugin has put the time into the page's data. */
export default definePlugin((plugin) => {
  plugin.tag(
    'last_modified_at',
    ({ raw, page: { data }, site }) => {
      const format = firstFilled(raw.trim(), hashOf(site.config['last-modified-at'])['date-format'], '%d-%b-%y')
      return site.filters.date(data.file_modified_at ?? data.last_modified_at ?? site.time, format)
    },
    { parse: false },
  )
})
