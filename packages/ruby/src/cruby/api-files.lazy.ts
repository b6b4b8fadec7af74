import pupcatAgentAssignment from '../../lib/pupcat/agent/assignment.rb?raw'
import pupcatAgentBuilder from '../../lib/pupcat/agent/builder.rb?raw'
import pupcatAgentCatalog from '../../lib/pupcat/agent/catalog.rb?raw'
import pupcatAgentCheck from '../../lib/pupcat/agent/check.rb?raw'
import pupcatAgentPlatform from '../../lib/pupcat/agent/platform.rb?raw'
import pupcatAgentProviders from '../../lib/pupcat/agent/providers.rb?raw'
import pupcatAgentRelationships from '../../lib/pupcat/agent/relationships.rb?raw'
import pupcatAgent from '../../lib/pupcat/agent.rb?raw'
import pupcatBoot from '../../lib/pupcat/boot.rb?raw'
import pupcatCode from '../../lib/pupcat/code.rb?raw'
import pupcatCommands from '../../lib/pupcat/commands.rb?raw'
import pupcatCopies from '../../lib/pupcat/copies.rb?raw'
import pupcatFiles from '../../lib/pupcat/files.rb?raw'
import pupcatFloatFunctions from '../../lib/pupcat/float_functions.rb?raw'
import pupcatFrame from '../../lib/pupcat/frame.rb?raw'
import pupcatGaps from '../../lib/pupcat/gaps.rb?raw'
import pupcatImage from '../../lib/pupcat/image.rb?raw'
import pupcatLambda from '../../lib/pupcat/lambda.rb?raw'
import pupcatLibraries from '../../lib/pupcat/libraries.rb?raw'
import pupcatLookupContext from '../../lib/pupcat/lookup_context.rb?raw'
import pupcatOlderLibraries from '../../lib/pupcat/older_libraries.rb?raw'
import pupcatOlderRuby from '../../lib/pupcat/older_ruby.rb?raw'
import pupcatPatches from '../../lib/pupcat/patches.rb?raw'
import pupcatPlugins from '../../lib/pupcat/plugins.rb?raw'
import pupcatPreloaded from '../../lib/pupcat/preloaded.rb?raw'
import pupcatRandom from '../../lib/pupcat/random.rb?raw'
import pupcatSandbox from '../../lib/pupcat/sandbox.rb?raw'
import pupcatStableSort from '../../lib/pupcat/stable_sort.rb?raw'
import pupcatStandin from '../../lib/pupcat/standin.rb?raw'
import pupcatThrows from '../../lib/pupcat/throws.rb?raw'
import pupcatTypeDescription from '../../lib/pupcat/type_description.rb?raw'
import pupcatWatchedFacts from '../../lib/pupcat/watched_facts.rb?raw'
import pupcatYamlMemo from '../../lib/pupcat/yaml_memo.rb?raw'
import puppetCore from '../../lib/puppet/core.rb?raw'
import puppetDataTypes from '../../lib/puppet/data_types.rb?raw'
import puppetEnvironment from '../../lib/puppet/environment.rb?raw'
import puppetErrors from '../../lib/puppet/errors.rb?raw'
import puppetFileSystem from '../../lib/puppet/file_system.rb?raw'
import puppetFunctions from '../../lib/puppet/functions.rb?raw'
import puppetNetwork from '../../lib/puppet/network.rb?raw'
import puppetParserCompiler from '../../lib/puppet/parser/compiler.rb?raw'
import puppetParserFunctions from '../../lib/puppet/parser/functions.rb?raw'
import puppetParserParam from '../../lib/puppet/parser/param.rb?raw'
import puppetParserResource from '../../lib/puppet/parser/resource.rb?raw'
import puppetParserScope from '../../lib/puppet/parser/scope.rb?raw'
import puppetParserScopeDefaults from '../../lib/puppet/parser/scope_defaults.rb?raw'
import puppetParserTemplateWrapper from '../../lib/puppet/parser/template_wrapper.rb?raw'
import puppetPopsCalculators from '../../lib/puppet/pops/calculators.rb?raw'
import puppetPopsObjects from '../../lib/puppet/pops/objects.rb?raw'
import puppetPopsServices from '../../lib/puppet/pops/services.rb?raw'
import puppetPopsTime from '../../lib/puppet/pops/time.rb?raw'
import puppetPopsTypeClasses from '../../lib/puppet/pops/type_classes.rb?raw'
import puppetPopsTypeFactory from '../../lib/puppet/pops/type_factory.rb?raw'
import puppetPopsTypes from '../../lib/puppet/pops/types.rb?raw'
import puppetResourceCatalog from '../../lib/puppet/resource/catalog.rb?raw'
import puppetResourceType from '../../lib/puppet/resource/type.rb?raw'
import puppetResource from '../../lib/puppet/resource.rb?raw'
import puppetSettings from '../../lib/puppet/settings.rb?raw'
import puppetTypeBorrowed from '../../lib/puppet/type/borrowed.rb?raw'
import puppetTypeDeclaration from '../../lib/puppet/type/declaration.rb?raw'
import puppetTypeInstance from '../../lib/puppet/type/instance.rb?raw'
import puppetTypeParameter from '../../lib/puppet/type/parameter.rb?raw'
import puppetTypeProvider from '../../lib/puppet/type/provider.rb?raw'
import puppetTypeResourceApi from '../../lib/puppet/type/resource_api.rb?raw'
import puppetType from '../../lib/puppet/type.rb?raw'
import puppetUtilHelpers from '../../lib/puppet/util/helpers.rb?raw'
import puppetUtilPackage from '../../lib/puppet/util/package.rb?raw'
import puppetUtilSymbolicFileMode from '../../lib/puppet/util/symbolic_file_mode.rb?raw'
import puppetUtil from '../../lib/puppet/util.rb?raw'
import standinsConcurrent from '../../lib/standins/concurrent.rb?raw'
import standinsDeepMergeCore from '../../lib/standins/deep_merge/core.rb?raw'
import standinsDeepMerge from '../../lib/standins/deep_merge.rb?raw'
import standinsEtc from '../../lib/standins/etc.rb?raw'
import standinsFacter from '../../lib/standins/facter.rb?raw'
import standinsHiera from '../../lib/standins/hiera.rb?raw'
import standinsHocon from '../../lib/standins/hocon.rb?raw'
import standinsHoconRenderer from '../../lib/standins/hocon_renderer.rb?raw'
import standinsPson from '../../lib/standins/pson.rb?raw'
import standinsResolv from '../../lib/standins/resolv.rb?raw'
import standinsRubygems from '../../lib/standins/rubygems.rb?raw'
import standinsSemanticPuppet from '../../lib/standins/semantic_puppet.rb?raw'
import standinsSocket from '../../lib/standins/socket.rb?raw'
import standinsSsl from '../../lib/standins/ssl.rb?raw'
import standinsTimeout from '../../lib/standins/timeout.rb?raw'

/** Where Ruby finds the files of lib/: our implementation of Puppet's plug-in API. */
export const API_DIRECTORY = '/.pupcat'

export function apiFiles(): ReadonlyMap<string, string> {
  const files = {
    'pupcat/agent.rb': pupcatAgent,
    'pupcat/agent/assignment.rb': pupcatAgentAssignment,
    'pupcat/agent/builder.rb': pupcatAgentBuilder,
    'pupcat/agent/catalog.rb': pupcatAgentCatalog,
    'pupcat/agent/check.rb': pupcatAgentCheck,
    'pupcat/agent/platform.rb': pupcatAgentPlatform,
    'pupcat/agent/providers.rb': pupcatAgentProviders,
    'pupcat/agent/relationships.rb': pupcatAgentRelationships,
    'pupcat/boot.rb': pupcatBoot,
    'pupcat/code.rb': pupcatCode,
    'pupcat/commands.rb': pupcatCommands,
    'pupcat/files.rb': pupcatFiles,
    'pupcat/float_functions.rb': pupcatFloatFunctions,
    'pupcat/copies.rb': pupcatCopies,
    'pupcat/frame.rb': pupcatFrame,
    'pupcat/gaps.rb': pupcatGaps,
    'pupcat/image.rb': pupcatImage,
    'pupcat/lambda.rb': pupcatLambda,
    'pupcat/libraries.rb': pupcatLibraries,
    'pupcat/older_libraries.rb': pupcatOlderLibraries,
    'pupcat/lookup_context.rb': pupcatLookupContext,
    'pupcat/older_ruby.rb': pupcatOlderRuby,
    'pupcat/patches.rb': pupcatPatches,
    'pupcat/plugins.rb': pupcatPlugins,
    'pupcat/preloaded.rb': pupcatPreloaded,
    'pupcat/random.rb': pupcatRandom,
    'pupcat/sandbox.rb': pupcatSandbox,
    'pupcat/stable_sort.rb': pupcatStableSort,
    'pupcat/standin.rb': pupcatStandin,
    'pupcat/throws.rb': pupcatThrows,
    'pupcat/type_description.rb': pupcatTypeDescription,
    'pupcat/watched_facts.rb': pupcatWatchedFacts,
    'pupcat/yaml_memo.rb': pupcatYamlMemo,
    'puppet/core.rb': puppetCore,
    'puppet/data_types.rb': puppetDataTypes,
    'puppet/environment.rb': puppetEnvironment,
    'puppet/errors.rb': puppetErrors,
    'puppet/file_system.rb': puppetFileSystem,
    'puppet/functions.rb': puppetFunctions,
    'puppet/network.rb': puppetNetwork,
    'puppet/parser/compiler.rb': puppetParserCompiler,
    'puppet/parser/functions.rb': puppetParserFunctions,
    'puppet/parser/param.rb': puppetParserParam,
    'puppet/parser/resource.rb': puppetParserResource,
    'puppet/parser/scope.rb': puppetParserScope,
    'puppet/parser/scope_defaults.rb': puppetParserScopeDefaults,
    'puppet/parser/template_wrapper.rb': puppetParserTemplateWrapper,
    'puppet/pops/calculators.rb': puppetPopsCalculators,
    'puppet/pops/objects.rb': puppetPopsObjects,
    'puppet/pops/services.rb': puppetPopsServices,
    'puppet/pops/time.rb': puppetPopsTime,
    'puppet/pops/type_classes.rb': puppetPopsTypeClasses,
    'puppet/pops/type_factory.rb': puppetPopsTypeFactory,
    'puppet/pops/types.rb': puppetPopsTypes,
    'puppet/resource.rb': puppetResource,
    'puppet/resource/catalog.rb': puppetResourceCatalog,
    'puppet/resource/type.rb': puppetResourceType,
    'puppet/settings.rb': puppetSettings,
    'puppet/type.rb': puppetType,
    'puppet/type/borrowed.rb': puppetTypeBorrowed,
    'puppet/type/declaration.rb': puppetTypeDeclaration,
    'puppet/type/instance.rb': puppetTypeInstance,
    'puppet/type/parameter.rb': puppetTypeParameter,
    'puppet/type/provider.rb': puppetTypeProvider,
    'puppet/type/resource_api.rb': puppetTypeResourceApi,
    'puppet/util.rb': puppetUtil,
    'puppet/util/helpers.rb': puppetUtilHelpers,
    'puppet/util/package.rb': puppetUtilPackage,
    'puppet/util/symbolic_file_mode.rb': puppetUtilSymbolicFileMode,
    'standins/concurrent.rb': standinsConcurrent,
    'standins/deep_merge.rb': standinsDeepMerge,
    'standins/deep_merge/core.rb': standinsDeepMergeCore,
    'standins/etc.rb': standinsEtc,
    'standins/facter.rb': standinsFacter,
    'standins/hiera.rb': standinsHiera,
    'standins/hocon.rb': standinsHocon,
    'standins/hocon_renderer.rb': standinsHoconRenderer,
    'standins/pson.rb': standinsPson,
    'standins/resolv.rb': standinsResolv,
    'standins/rubygems.rb': standinsRubygems,
    'standins/semantic_puppet.rb': standinsSemanticPuppet,
    'standins/socket.rb': standinsSocket,
    'standins/ssl.rb': standinsSsl,
    'standins/timeout.rb': standinsTimeout,
  }
  return new Map(Object.entries(files).map(([name, text]) => [`${API_DIRECTORY}/${name}`, text]))
}
