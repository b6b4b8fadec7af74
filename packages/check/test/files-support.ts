import type { FilesOptions } from '@pupcat/api'
import { environmentOf, type Files } from '@pupcat/harness'

const type = (name: string, parameters: string) => ({
  [`modules/types/lib/puppet/type/${name}.rb`]: `Puppet::Type.newtype(:${name}) { %i[${parameters}].each { |name| newparam(name) } }`,
})

/** Stand-ins for the types of concat, stdlib and inifile, of which a compile needs only the attributes. */
export const MODULES: Files = {
  ...type('concat_file', 'name path order format force ensure_newline create_empty_file'),
  ...type('concat_fragment', 'name target order content source'),
  ...type(
    'file_line',
    'name path ensure line match after multiple replace match_for_absence append_on_no_match replace_all_matches_not_matching_line',
  ),
  ...type(
    'ini_setting',
    'name path ensure section setting value key_val_separator section_prefix section_suffix indent_width force_new_section_creation refreshonly',
  ),
}

/** The files that some code gives a node, by path. */
export async function filesOf(code: string, { files, ...options }: FilesOptions & { files?: Files } = {}) {
  const environment = await environmentOf({ ...MODULES, ...files })
  const found = await environment.files({ code, ...options })
  return Object.fromEntries(found.files.map((file) => [file.path, file]))
}
