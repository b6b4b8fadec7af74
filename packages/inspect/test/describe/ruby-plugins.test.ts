import { environmentOf } from '@pupcat/harness'
import { expect, test } from 'vitest'

const PLUGINS = {
  'functions/dev/pad.rb': `# frozen_string_literal: true

# @summary Pads a value.
Puppet::Functions.create_function(:'dev::pad') do
  local_types { type 'Width = Integer[1]' }

  # Pads text.
  # @param value The text.
  # @return The padded text.
  dispatch :pad do
    param 'String', :value
    optional_param 'Width', :width
    return_type 'String'
  end

  # @param value The numbers.
  # @param block Pads one.
  dispatch :pad do
    repeated_param 'Integer', :value
    block_param 'Callable[1, 1]', :block
  end

  argument_mismatch(:wrong) { param 'Hash', :value }
  def pad(*) = ''
  def wrong(*) = 'no'
end`,
  'parser/functions/dev_old.rb': `module Puppet::Parser::Functions
  newfunction(:dev_old, type: :rvalue, arity: 1, doc: <<-DOC) { |args| args }
    @summary
      An old one.
  DOC
end`,
  'type/dev_port.rb': `Puppet::Type.newtype(:dev_port) do
  @doc = 'A switch port.'
  newparam(:name, namevar: true) { desc 'Its name.' }
  newproperty(:speed) do
    desc "How fast,
      in Mbit."
    newvalues(:auto, /\\d+/)
    defaultto :auto
  end
end`,
  'transport/schema/dev_switch.rb': `require 'puppet/resource_api'
Puppet::ResourceApi.register_transport(name: 'dev_switch', desc: 'Reaches a switch.', connection_info: {
  host: { type: 'String', desc: 'Its address.' },
  port: { type: 'Optional[Integer]', desc: 'Its port.' },
  password: { type: 'String', desc: 'A secret.', sensitive: true },
})`,
  'datatypes/dev/vlan.rb': `# A VLAN.
Puppet::DataTypes.create_type('Dev::Vlan') { interface 'attributes => { id => Integer }' }`,
}

test('describes every kind of Ruby plug-in, alone and in its module', { timeout: 120_000 }, async () => {
  const environment = await environmentOf({
    ...Object.fromEntries(Object.entries(PLUGINS).map(([path, text]) => [`modules/dev/lib/puppet/${path}`, text])),
    'modules/other/lib/puppet/type/broken.rb': "raise 'no such gem'",
  })
  const { matches, problems } = await environment.describe('dev')
  expect(problems).toEqual([])
  const [{ members }] = matches
  expect(members).toMatchObject([
    {
      name: 'dev::pad',
      form: 'ruby',
      summary: 'Pads a value.',
      doc: undefined,
      place: { line: 4 },
      localTypes: ['Width = Integer[1]'],
      signatures: [
        {
          doc: 'Pads text.',
          parameters: [
            { name: 'value', type: 'String', required: true, doc: 'The text.' },
            { name: 'width', type: 'Width', required: false },
          ],
          returns: { type: 'String', doc: 'The padded text.' },
        },
        {
          parameters: [{ repeated: true, doc: 'The numbers.' }],
          block: { type: 'Callable[1, 1]', required: true, doc: 'Pads one.' },
        },
      ],
    },
    {
      name: 'dev_old',
      form: 'ruby-legacy',
      summary: 'An old one.',
      signatures: [{ parameters: [{ required: true }] }],
    },
    { name: 'Dev::Vlan', kind: 'data-type', doc: 'A VLAN.', type: expect.stringContaining("'id' => Integer") },
    {
      name: 'dev_port',
      doc: 'A switch port.',
      signatures: [
        {
          parameters: [
            { name: 'name', namevar: true, doc: 'Its name.' },
            { name: 'speed', property: true, default: 'auto', values: ['auto', '/\\d+/'], doc: 'How fast,\nin Mbit.' },
          ],
        },
      ],
    },
    {
      kind: 'transport',
      doc: 'Reaches a switch.',
      signatures: [{ parameters: [{ name: 'host', required: true }, { required: false }, { sensitive: true }] }],
    },
  ])
  for (const member of members) expect((await environment.describe(member.name)).matches).toEqual([member])
  await expect(environment.describe('broken')).rejects.toThrow(/no such gem/)
})
