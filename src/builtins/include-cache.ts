import { definePlugin } from '../api/index.ts'

export default definePlugin((plugin) => {
  plugin.tag('include_cached', ({ raw, expand }) => expand(`{% include ${raw} %}`, { cache: true }), { parse: false })
})
