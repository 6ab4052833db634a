# frozen_string_literal: true

module Liquid
  # The context of the page that is being rendered. Its variables are the host's; only the scopes that a tag has pushed
  # are here.
  class LiveContext < Context
    def initialize(render)
      super(Jekyll::Drops::LivePayloadDrop.new(render), render.assigns)
      @render = render
      render.assigns.default_proc = proc { |_, name| from_host(name, "assigned") }
    end

    def registers = @render.registers

    def find_variable(name, **)
      pushed = scopes[...-1].select { _1.key?(name) }.first
      Liquid.to_liquid(pushed ? pushed[name] : from_host(name, "any"))
    end

    # The scopes of the tags around this one have reached the host with their bodies.
    def in_new_call
      outer = [@scopes, @outer_scopes]
      @outer_scopes = [*@scopes[...-1], *@outer_scopes]
      @scopes = [@render.assigns]
      yield
    ensure
      @scopes, @outer_scopes = outer
    end

    # The host names the place of a value that came from Ruby, so that a plugin gets its own object back.
    def from_host(name, among)
      return @render.page if name == "page" && among == "globals"

      place, value = Edgewick.ask("variable", name: name, among: among, changes: @render.take_changes)
      case place
      when "page" then @render.page
      when "assigns", "globals" then @render.public_send(place).fetch(name, nil)
      when "locals" then @outer_scopes.find { _1.key?(name) }&.fetch(name)
      else value
      end
    end

    def edgewick_run(kind, source, line = nil)
      locals = scopes[...-1].reverse.reduce({}, :merge)
      Edgewick.ask("liquid", kind: kind, source: source, line: line, locals: locals, changes: @render.take_changes)
    end
  end
end
