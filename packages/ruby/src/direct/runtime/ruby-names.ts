import type { RubyModule } from './module.ts'

// The names that exist in Ruby 3.2 with Puppet loaded. They tell a mistake in a module from a gap in this engine.

const METHODS: Readonly<Record<string, string>> = {
  Object: `! != !~ <=> == === __id__ __send__ class class_def clone daemonize define_singleton_method display dup enum_for
    eql? equal? extend freeze frozen? hash inspect instance_eval instance_exec instance_of?
    instance_variable_defined? instance_variable_get instance_variable_set instance_variables is_a? itself kind_of?
    meta_def meta_eval meta_undef method methods nil? object_id
    private_methods protected_methods public_method
    public_methods public_send remove_instance_variable respond_to? send singleton_class singleton_method
    singleton_methods taint tainted? trust untaint untrust untrusted? tap then to_enum to_json to_s to_yaml yield_self`,
  Kernel: `Array Complex DelegateClass Digest Float Hash Integer JSON Pathname Rational String URI _ __callee__ __dir__
    __method__ abort at_exit autoload autoload? binding block_given? caller caller_locations catch eval exec exit
    exit! fail fork format gem gem_original_require gets global_variables initialize initialize_clone
    initialize_copy initialize_dup iterator? j jj lambda load local_variables loop method_missing n_ open p pp print
    printf proc putc puts raise rand readline readlines require require_relative respond_to_missing? select
    set_trace_func singleton_method_added singleton_method_removed singleton_method_undefined sleep spawn sprintf
    srand syscall system test throw trace_var trap untrace_var warn`,
  Enumerable: `all? any? chain chunk chunk_while collect collect_concat compact count cycle detect drop drop_while each_cons
    each_entry each_slice each_with_index each_with_object entries filter filter_map find find_all find_index first
    flat_map grep grep_v group_by include? inject lazy map max max_by member? min min_by minmax minmax_by none? one?
    partition reduce reject reverse_each select slice_after slice_before slice_when sort sort_by sum take take_while
    tally to_a to_h to_set uniq zip`,
  Comparable: `< <= == > >= between? clamp`,
  Numeric: `% * ** + +@ - -@ / abs abs2 angle arg ceil coerce conj conjugate denominator div divmod fdiv finite? floor i
    imag imaginary infinite? integer? magnitude modulo negative? nonzero? numerator phase polar positive? quo
    rationalize real real? rect rectangular remainder round singleton_method_added step to_c to_f to_i to_int to_r
    truncate zero?`,
  NilClass: `& =~ ^ rationalize to_a to_c to_f to_h to_i to_r |`,
  TrueClass: `& ^ |`,
  FalseClass: `& ^ |`,
  String: `% * + +@ -@ << =~ [] []= ascii_only? b byteindex byterindex bytes bytesize byteslice bytesplice capitalize
    capitalize! casecmp casecmp? center chars chomp chomp! chop chop! chr clear codepoints concat count crypt dedup
    delete delete! delete_prefix delete_prefix! delete_suffix delete_suffix! downcase downcase! dump each_byte
    each_char each_codepoint each_grapheme_cluster each_line empty? encode encode! encoding end_with? force_encoding
    getbyte grapheme_clusters gsub gsub! hex include? index insert intern length lines ljust lstrip lstrip! match
    match? next next! oct ord partition prepend replace reverse reverse! rindex rjust rpartition rstrip rstrip! scan
    scrub scrub! setbyte size slice slice! split squeeze squeeze! start_with? strip strip!
    sub sub! succ succ! sum swapcase swapcase! to_c to_f to_i to_json_raw to_json_raw_object to_r to_str to_sym tr
    tr! tr_s tr_s! undump unicode_normalize unicode_normalize! unicode_normalized? unpack unpack1 upcase upcase!
    upto valid_encoding?`,
  Symbol: `=~ [] capitalize casecmp casecmp? downcase empty? encoding end_with? id2name intern length match match? name
    next size slice start_with? succ swapcase to_proc to_sym upcase`,
  Array: `& * + - << [] []= append assoc at bsearch bsearch_index clear collect! combination compact! concat deconstruct
    delete delete_at delete_if difference dig each each_index empty? fetch fill filter! flatten flatten! index
    insert intersect? intersection join keep_if last length map! pack permutation pop prepend product push rassoc
    reject! repeated_combination repeated_permutation replace reverse reverse! rindex rotate rotate! sample select!
    shift shuffle shuffle! size slice slice! sort! sort_by! to_ary transpose union uniq! unshift values_at
    |`,
  Hash: `< <= > >= [] []= assoc clear compact! compare_by_identity compare_by_identity? deconstruct_keys default default=
    default_proc default_proc= delete delete_if dig each each_key each_pair each_value empty? except fetch
    fetch_values filter! flatten has_key? has_value? invert keep_if key key? keys length merge merge! rassoc rehash
    reject! replace select! shift size slice store to_hash to_proc transform_keys transform_keys! transform_values
    transform_values! update value? values values_at`,
  Integer: `& << >> [] ^ allbits? anybits? bit_length ceildiv chr digits downto even? gcd gcdlcm lcm next nobits? odd? ord
    pow pred size succ times to_bn upto | ~`,
  Float: `nan? next_float prev_float`,
  Module: `< <= > >= alias_method ancestors append_features attr attr_accessor attr_reader attr_writer autoload autoload?
    class_eval class_exec class_variable_defined? class_variable_get class_variable_set class_variables const_added
    const_defined? const_get const_missing const_set const_source_location constants define_method
    deprecate_constant extend_object extended include include? included included_modules instance_method
    instance_methods method_added method_defined? method_removed method_undefined module_eval module_exec
    module_function name prepend prepend_features prepended private private_class_method private_constant
    private_instance_methods private_method_defined? protected protected_instance_methods protected_method_defined?
    public public_class_method public_constant public_instance_method public_instance_methods public_method_defined?
    refine refinements remove_class_variable remove_const remove_method ruby2_keywords singleton_class? undef_method
    undefined_instance_methods using`,
  Class: `allocate attached_object inherited json_creatable? new subclasses superclass`,
  Range: `% begin bsearch count cover? each end entries exclude_end? first include? last max member? min minmax size step
    to_a`,
  Regexp: `casefold? encoding fixed_encoding? match match? named_captures names options source timeout ~`,
  MatchData: `[] begin byteoffset captures deconstruct deconstruct_keys end length match match_length named_captures names
    offset post_match pre_match regexp size string to_a values_at`,
  Struct: `[] []= deconstruct deconstruct_keys dig each each_pair filter length members select size to_a to_h values
    values_at`,
  Proc: `<< >> [] arity binding call curry lambda? parameters ruby2_keywords source_location to_proc yield`,
  'Puppet::Parser::TemplateWrapper': `absolute_path? alert all_tags benchmark classes clear_environment create_erb crit debug default_env
    deterministic_rand deterministic_rand_int emerg err exit_on_fail file file= get_env get_environment
    has_variable? info merge_environment notice path_to_uri replace_file result rfc2396_escape safe_posix_fork scope
    script_line set_env skip_external_facts symbolizehash tags thinmark uri_encode uri_query_encode uri_to_path
    uri_unescape warning which withenv`,
  'Puppet::Pops::Types::PSensitiveType::Sensitive': `unwrap`,
}

const CONSTANTS = `ARGF ARGV Addrinfo ArgumentError Array Base64 BasicObject BasicSocket Benchmark BigDecimal Binding CGI
    CROSS_COMPILING CSV Class ClosedQueueError Comparable Complex Concurrent ConditionVariable DOT Data Date
    DateTime DeepMerge Delegator DidYouMean Digest Dir ENV EOFError ERB Encoding EncodingError Enumerable Enumerator
    Errno ErrorHighlight Etc Exception Facter FalseClass Fiber FiberError File FileTest FileUtils Find Float
    FloatDomainError Forwardable FrozenError GC Gem GetoptLong Hash Hiera Hocon IO IOError IPAddr IPSocket
    IndexError Integer Interrupt JSON Kernel KeyError LoadError LocalJumpError Logger Marshal MatchData Math Method
    Module Monitor MonitorMixin Mutex NameError Net NilClass NoMatchingPatternError NoMatchingPatternKeyError
    NoMemoryError NoMethodError NotImplementedError Numeric Object ObjectSpace Open3 OpenSSL OpenStruct OpenURI
    OptParse OptionParser PP PSON ParseError Pathname PrettyPrint Proc Process Psych Puppet Queue RDoc REXML
    RUBYGEMS_ACTIVATION_MONITOR RUBY_COPYRIGHT RUBY_DESCRIPTION RUBY_ENGINE RUBY_ENGINE_VERSION RUBY_PATCHLEVEL
    RUBY_PLATFORM RUBY_RELEASE_DATE RUBY_REVISION RUBY_VERSION Racc Ractor Random Range RangeError Rational RbConfig
    Refinement Regexp RegexpError Resolv Ripper RubyVM RuntimeError STDERR STDIN STDOUT ScanError ScriptError
    SecureRandom SecurityError SemanticPuppet Set Shellwords Signal SignalException SimpleDelegator
    SingleForwardable Singleton SizedQueue Socket SocketError SortedSet StandardError StopIteration String StringIO
    StringScanner Struct Symbol SyntaxError Syslog SystemCallError SystemExit SystemStackError TCPServer TCPSocket
    TOPLEVEL_BINDING Tempfile Thread ThreadError ThreadGroup Time Timeout TracePoint TrueClass TypeError UDPSocket
    UNIXServer UNIXSocket URI UnboundMethod UncaughtThrowError UnicodeNormalize Warning YAML ZeroDivisionError Zlib`

function lists(names: string, name: string): boolean {
  for (let at = names.indexOf(name); at >= 0 && name !== ''; at = names.indexOf(name, at + 1)) {
    if ((names[at - 1] ?? ' ') <= ' ' && (names[at + name.length] ?? ' ') <= ' ') return true
  }
  return false
}

/** Whether instances of a class get this method from Ruby or Puppet; undefined when that is not known. */
export function hasRubyMethod(module: RubyModule, name: string, includePrivate: boolean): boolean | undefined {
  let isKnown = true
  const found = module.search((ancestor) => {
    if (!ancestor.definition || (ancestor.name === 'Kernel' && !includePrivate)) return undefined
    const ofSingleton = ancestor.name === 'Object' ? 'yaml_tag' : undefined
    const names = ancestor.kind === 'singleton' ? ofSingleton : METHODS[ancestor.name ?? '']
    isKnown &&= names !== undefined
    return lists(names ?? '', name) || undefined
  })
  return found ?? (isKnown ? false : undefined)
}

export function isRubyConstant(name: string): boolean {
  return lists(CONSTANTS, name)
}

const COMMON_ANCESTORS = ['Object', 'Kernel', 'Enumerable', 'Comparable', 'Numeric']
const LEAF_CLASS =
  /^(?:String|Symbol|Array|Hash|Integer|Float|(?:Nil|True|False)Class|Puppet::Parser::TemplateWrapper)$/

/** Whether a method that is defined on the built-in class `owner` might take the place of one of Ruby's or Puppet's. */
export function changesBuiltIn(owner: string, method: string): boolean {
  // Each legacy function is a method of every scope.
  if (owner === 'Puppet::Parser::Scope' && /^(?:real_)?function_/.test(method)) return false
  // A method of a class with no subclasses hides only those of its own ancestors.
  const rivals = LEAF_CLASS.test(owner) ? [owner, ...COMMON_ANCESTORS] : Object.keys(METHODS)
  return !Object.hasOwn(METHODS, owner) || rivals.some((rival) => lists(METHODS[rival] ?? '', method))
}
