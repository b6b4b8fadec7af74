import type { Value } from '@pupcat/types'
import {
  allOf,
  each,
  eachString,
  forEvery,
  given,
  isAbsolutePath,
  isString,
  must,
  mustNot,
  oneOf,
  presentOrAbsent,
  type RuleTable,
  type Subject,
  yesOrNo,
  yesOrNoInAnyCase,
} from './rules.ts'

const KEY_TYPES = `ssh-dss ssh-rsa ssh-ed25519 ecdsa-sha2-nistp256 ecdsa-sha2-nistp384 ecdsa-sha2-nistp521
  sk-ecdsa-sha2-nistp256@openssh.com sk-ssh-ed25519@openssh.com dsa rsa ed25519 ecdsa-sk ed25519-sk`
const CERTIFICATE_TYPE = /^(?:ssh-(?:rsa|dss|ed25519)|ecdsa-sha2-nistp(?:256|384|521))-cert-v01@openssh\.com$/

/** Users, groups and their SSH keys. */
export const ACCOUNT_RULES: RuleTable = {
  user: () => ({
    providers: 'aix directoryservice hpuxuseradd ldap openbsd pw user_role_add useradd windows_adsi',
    attributes: {
      ...forEvery('allowdupe forcelocal system', yesOrNo),
      ...forEvery(
        'attribute_membership auth_membership key_membership membership profile_membership role_membership',
        oneOf('inclusive minimum'),
      ),
      ...forEvery(
        'password_max_age password_min_age password_warn_days',
        each(must(/^-?\d+$/, 'The number of days must be provided as a number.')),
      ),
      ensure: each((value, user) =>
        oneOf(user.kernel === undefined || user.kernel === 'SunOS' ? 'present absent role' : 'present absent')(
          value,
          user,
        ),
      ),
      expiry: each(must(/^(?:absent|\d{4}-\d\d-\d\d)$/, 'Expiry dates must be YYYY-MM-DD or the string "absent"')),
      groups: each(
        allOf(
          mustNot(/^\d+$/, 'Group names must be provided, not GID numbers.'),
          mustNot(/,/, 'Group names must be provided as an array, not a comma-separated list.'),
          must(/./s, 'Group names must not be empty. If you want to specify "no groups" pass an empty array'),
        ),
      ),
      ...forEvery('gid uid', each(mustNot(/^(?!-?\d+$)[-\d]+$/, '%s is neither a name nor a number'))),
      managehome: yesOrNoInAnyCase,
      password: each(mustNot(/:/, "Passwords cannot include ':'")),
      purge_ssh_keys: (value, user) =>
        /^(?:true|false)$/.test(String(value))
          ? undefined
          : each(must(isKeyFile, 'Paths to keyfiles must be absolute, not %s'))(value, user),
    },
  }),

  group: () => ({
    providers: 'aix directoryservice groupadd ldap pw windows_adsi',
    attributes: {
      ...forEvery('allowdupe auth_membership forcelocal system', yesOrNo),
      attribute_membership: oneOf('inclusive minimum'),
      ensure: presentOrAbsent,
      gid: each(must((value) => !isString(value) || /^-?\d+$/.test(String(value)), 'Invalid GID %s')),
    },
  }),

  ssh_authorized_key: () => ({
    providers: 'parsed',
    attributes: {
      drop_privileges: yesOrNo,
      ensure: presentOrAbsent,
      key: eachString(mustNot(/\s/, 'Key must not contain whitespace: %s')),
      options: eachString(
        must(
          /^[-\w]+(?:=".*")?$/m,
          `Option %s is not valid. A single option must either be of the form 'option' or 'option="value"'. Multiple options must be provided as an array`,
        ),
      ),
      type: each(oneOf(KEY_TYPES, CERTIFICATE_TYPE)),
    },
    whole: (key) => (given(key, 'user target').length > 0 ? undefined : "Attribute 'user' or 'target' is mandatory"),
  }),

  sshkey: () => ({
    providers: 'parsed',
    attributes: {
      ensure: presentOrAbsent,
      host_aliases: eachString(
        mustNot(/\s/, 'Aliases cannot include whitespace'),
        mustNot(/,/, 'Aliases must be provided as an array, not a comma-separated list'),
      ),
      key: eachString(mustNot(/^\s|\s$/m, 'Key must contain neither leading nor trailing whitespace: %s')),
      name: allOf(
        mustNot(/\s/, 'Resourcename cannot include whitespaces'),
        mustNot(/,/, 'No comma in resourcename allowed. If you want to specify aliases use the host_aliases property'),
      ),
      type: oneOf(KEY_TYPES),
    },
  }),
}

function isKeyFile(value: Value, user: Subject): boolean {
  return isAbsolutePath(value, user) || /^(?:~|%h)\//.test(String(value))
}
