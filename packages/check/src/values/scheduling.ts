import { isInteger, rubyToString, type Value } from '@pupcat/types'
import {
  allOf,
  each,
  eachString,
  forEvery,
  given,
  isAbsolutePath,
  must,
  oneOf,
  presentOrAbsent,
  type Rule,
  type RuleTable,
  type Subject,
  trueOrFalse,
} from './rules.ts'

const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday'
const MONTHS = 'january february march april may june july august september october november december'
const TIME_RANGE = /^\s*(\d+)(?::(\d+))?(?::\d+)?\s*-\s*(\d+)(?::(\d+))?(?::\d+)?/

/** Types that say when something runs. */
export const SCHEDULING_RULES: RuleTable = {
  schedule: () => ({
    attributes: {
      period: oneOf('hourly daily weekly monthly never'),
      periodmatch: oneOf('number distance'),
      range: each(checkRange),
      repeat: allOf(
        must((value) => isInteger(value) || /^\d+$/.test(String(value)), 'Repeat must be a number'),
        must(
          (value, schedule) => value === 1 || schedule.get('periodmatch') !== 'number',
          "Repeat must be 1 unless periodmatch is 'distance', not 'number'",
        ),
      ),
      weekday: each(
        must(
          /^(?:[0-6]|(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?)$/i,
          '%s is not a valid day of the week',
        ),
      ),
    },
  }),

  cron: () => ({
    providers: 'crontab',
    attributes: {
      command: eachString(),
      ensure: presentOrAbsent,
      environment: each(must(/^\s*\w+\s*=|^absent$/m, 'Invalid environment setting "%s"')),
      hour: cronField('hour', 0, 23),
      minute: cronField('minute', 0, 59),
      month: cronField('month', 1, 12, MONTHS),
      monthday: cronField('monthday', 1, 31),
      special: each(
        must(
          /^(?:reboot|yearly|annually|monthly|weekly|daily|midnight|hourly|absent)$/,
          'Invalid special schedule "%s"',
        ),
      ),
      weekday: cronField('weekday', 0, 7, WEEKDAYS),
    },
    whole: checkCron,
  }),

  scheduled_task: () => ({
    providers: 'taskscheduler_api2 win32_taskscheduler',
    attributes: {
      ...forEvery('command working_dir', each(must(isAbsolutePath, 'Must be specified using an absolute path.'))),
      compatibility: each(allOf(must(isInteger, 'must be a number'), oneOf('1 2 3 4 5 6'))),
      enabled: each(trueOrFalse),
      ensure: presentOrAbsent,
    },
  }),
}

function checkRange(value: Value): string | undefined {
  const found = typeof value === 'string' ? TIME_RANGE.exec(value) : null
  if (!found) return `Invalid range value '${rubyToString(value)}'`
  const hour = [found[1], found[3]].find((text) => Number(text) > 23)
  const minute = [found[2], found[4]].find((text) => Number(text) > 59)
  return hour ? `Invalid hour '${hour}'` : minute && `Invalid minute '${minute}'`
}

/** An agent checks the bounds of a single number only, not of a range or a step. */
function cronField(field: string, lowest: number, highest: number, names = ''): Rule {
  const isValid = (value: Value): boolean => {
    const text = rubyToString(value)
    if (/^\d+$/.test(text)) return Number(text) >= lowest && Number(text) <= highest
    if (/^(?:absent|\*(?:\/\d+)?|\d+-\d+(?:\/\d+)?)$/.test(text)) return true
    return text !== '' && names.split(' ').some((name) => [name, name.slice(0, 3)].includes(text.toLowerCase()))
  }
  return each(must(isValid, `%s is not a valid ${field}`))
}

function checkCron(cron: Subject): string | undefined {
  if ((cron.get('special') ?? 'absent') === 'absent') return undefined
  const field = given(cron, 'minute hour weekday monthday month').find(
    (name) => !/^(?:absent|\*)$/.test(String(cron.get(name))),
  )
  return field && `cannot specify both a special schedule and a value for ${field}`
}
