import coreCollector from '../../lib/core/collector.rb?raw'
import coreConfiguration from '../../lib/core/configuration.rb?raw'
import coreExample from '../../lib/core/example.rb?raw'
import coreFilter from '../../lib/core/filter.rb?raw'
import coreGroup from '../../lib/core/group.rb?raw'
import coreHooks from '../../lib/core/hooks.rb?raw'
import coreHost from '../../lib/core/host.rb?raw'
import coreMemoized from '../../lib/core/memoized.rb?raw'
import coreMetadata from '../../lib/core/metadata.rb?raw'
import coreRspec from '../../lib/core/rspec.rb?raw'
import coreRunner from '../../lib/core/runner.rb?raw'
import coreShared from '../../lib/core/shared.rb?raw'
import expectationsBlocks from '../../lib/expectations/blocks.rb?raw'
import expectationsCollections from '../../lib/expectations/collections.rb?raw'
import expectationsCustom from '../../lib/expectations/custom.rb?raw'
import expectationsMatcher from '../../lib/expectations/matcher.rb?raw'
import expectationsTarget from '../../lib/expectations/target.rb?raw'
import expectationsValues from '../../lib/expectations/values.rb?raw'
import helpersAbsent from '../../lib/helpers/absent.rb?raw'
import helpersFacts from '../../lib/helpers/facts.rb?raw'
import helpersFixtures from '../../lib/helpers/fixtures.rb?raw'
import helpersPuppetlabs from '../../lib/helpers/puppetlabs.rb?raw'
import helpersRequire from '../../lib/helpers/require.rb?raw'
import helpersRubyCoverage from '../../lib/helpers/ruby_coverage.rb?raw'
import helpersVoxpupuli from '../../lib/helpers/voxpupuli.rb?raw'
import helpersVoxpupuliFacts from '../../lib/helpers/voxpupuli_facts.rb?raw'
import mocksMethods from '../../lib/mocks/methods.rb?raw'
import mocksMocha from '../../lib/mocks/mocha.rb?raw'
import mocksReceive from '../../lib/mocks/receive.rb?raw'
import mocksSpace from '../../lib/mocks/space.rb?raw'
import puppetAnswer from '../../lib/puppet/answer.rb?raw'
import puppetCallbacks from '../../lib/puppet/callbacks.rb?raw'
import puppetCatalogue from '../../lib/puppet/catalogue.rb?raw'
import puppetContain from '../../lib/puppet/contain.rb?raw'
import puppetCoverage from '../../lib/puppet/coverage.rb?raw'
import puppetFunction from '../../lib/puppet/function.rb?raw'
import puppetFunctionRequest from '../../lib/puppet/function_request.rb?raw'
import puppetGroups from '../../lib/puppet/groups.rb?raw'
import puppetInsides from '../../lib/puppet/insides.rb?raw'
import puppetLocalFunction from '../../lib/puppet/local_function.rb?raw'
import puppetManifest from '../../lib/puppet/manifest.rb?raw'
import puppetMatchers from '../../lib/puppet/matchers.rb?raw'
import puppetParameter from '../../lib/puppet/parameter.rb?raw'
import puppetRequest from '../../lib/puppet/request.rb?raw'
import puppetScope from '../../lib/puppet/scope.rb?raw'
import puppetTemporary from '../../lib/puppet/temporary.rb?raw'
import puppetUnseenMocks from '../../lib/puppet/unseen_mocks.rb?raw'
import puppetValidType from '../../lib/puppet/valid_type.rb?raw'

/** What every suite needs, in the order that it loads. */
export function coreSources(): Record<string, string> {
  return {
    'core/host': coreHost,
    'core/collector': coreCollector,
    'core/metadata': coreMetadata,
    'core/hooks': coreHooks,
    'core/configuration': coreConfiguration,
    'core/group': coreGroup,
    'core/example': coreExample,
    'core/memoized': coreMemoized,
    'core/shared': coreShared,
    'core/runner': coreRunner,
    'core/filter': coreFilter,
    'core/rspec': coreRspec,
    'expectations/target': expectationsTarget,
    'expectations/matcher': expectationsMatcher,
    'expectations/values': expectationsValues,
    'expectations/collections': expectationsCollections,
    'expectations/blocks': expectationsBlocks,
    'expectations/custom': expectationsCustom,
    'mocks/receive': mocksReceive,
    'mocks/space': mocksSpace,
    'mocks/methods': mocksMethods,
    'puppet/insides': puppetInsides,
    'puppet/unseen_mocks': puppetUnseenMocks,
    'puppet/manifest': puppetManifest,
    'puppet/callbacks': puppetCallbacks,
    'puppet/answer': puppetAnswer,
    'puppet/request': puppetRequest,
    'puppet/function_request': puppetFunctionRequest,
    'puppet/catalogue': puppetCatalogue,
    'puppet/parameter': puppetParameter,
    'puppet/contain': puppetContain,
    'puppet/matchers': puppetMatchers,
    'puppet/temporary': puppetTemporary,
    'puppet/scope': puppetScope,
    'puppet/local_function': puppetLocalFunction,
    'puppet/function': puppetFunction,
    'puppet/groups': puppetGroups,
    'puppet/coverage': puppetCoverage,
    'helpers/require': helpersRequire,
  }
}

/** What `Pupcat::Spec.load_part` loads when a suite asks for it. */
export function optionalSources(): Record<string, string> {
  return {
    'helpers/absent': helpersAbsent,
    'helpers/facts': helpersFacts,
    'helpers/fixtures': helpersFixtures,
    'helpers/puppetlabs': helpersPuppetlabs,
    'helpers/ruby_coverage': helpersRubyCoverage,
    'helpers/voxpupuli': helpersVoxpupuli,
    'helpers/voxpupuli_facts': helpersVoxpupuliFacts,
    'mocks/mocha': mocksMocha,
    'puppet/valid_type': puppetValidType,
  }
}
