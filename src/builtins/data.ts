import { definePlugin } from '../api/index.ts'
import { textOf } from './support/values.ts'

/** The bundler reads the theme's data and configuration. What is left is `theme`, which the gem gives another meaning. */
export default definePlugin((plugin) => {
  plugin.hook(['pages', 'documents'], 'pre_render', (_, payload) => {
    payload.theme = payload.site[textOf(payload.site.theme)]
  })
})
