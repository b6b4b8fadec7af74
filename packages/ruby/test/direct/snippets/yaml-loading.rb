[YAML.safe_load("a: &x [1, {b: 2.0}]\nc: *x\n", aliases: true, filename: 'f'), YAML.load(":a: :b\n'c': !ruby/symbol d"), YAML.unsafe_load("- &a :x\n- *a\n- ! '12'\n- !!str 1\n- !!float 1\n- !other {a: ~}")]
data = YAML.safe_load("a: &x {k: [1]}\nb: *x\nc: {<<: *x}\n", aliases: true); data['a']['k'] << 2; data['b']['n'] = 1; [data, data.to_yaml]
text = "a: &x [1]\nb: *x\nc: [[2]]"; first = YAML.unsafe_load(text); first['a'] << 5; first['c'][0] << 6; [first, YAML.unsafe_load(text)]
first = JSON.parse('{"a": [1]}'); first['a'] << 2; first['b'] = 1; [first, JSON.parse('{"a": [1]}')]
YAML.unsafe_load("a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 0, <<: [*a, *b], z: 3}\nd: {<<: 1}\ne: {<<: [*a, 1]}\nf: {!!str <<: *a}\ng: &g [*a]\nh: {<<: *g}\ni: &i [&i 1]\nj: *i")
['', "# c\n", "---\n", '~', 'false'].map { |text| [YAML.load(text), YAML.safe_load(text, fallback: 1), YAML.unsafe_load(text), YAML.load_stream(text)] }
[YAML.safe_load("a: {b: 1, 2: c}\n<<: 1", symbolize_names: true), YAML.load('a: [1]', freeze: true)['a'].frozen?, YAML.safe_load(':a', permitted_classes: ['Symbol'], permitted_symbols: [:a])]
data = YAML.safe_load("a: !ruby/regexp /^db(1|2)\\.x$/\nb: !ruby/regexp '/a\\/b/mi'", permitted_classes: [Regexp]); [data, data['a'].match('db1.x')[1], "#{data['b']}"]
[':a', '2020-01-02', '2020-01-02 03:04:05', '!ruby/regexp /a/', '!ruby/object:Foo {a: 1}'].map { |text| begin; YAML.safe_load(text); rescue Psych::Exception => e; [e.class, e.message]; end }
begin; YAML.safe_load("- :a\n- :b", permitted_classes: [Symbol], permitted_symbols: [:a]); rescue RuntimeError => e; e.message; end
[(begin; YAML.load("a: &x 1\nb: *x"); rescue Psych::BadAlias; 1; end), (begin; YAML.unsafe_load('*x'); rescue Psych::BadAlias; 2; end)]
[-> { YAML.load('a', 'file') }, -> { YAML.safe_load('a', [Symbol], [], true) }, -> { YAML.safe_load('a', { aliases: true }) }].map { |load| begin; load.call; rescue ArgumentError => e; e.message; end }
[YAML.load_stream("a: 1\n---\n- :b\n--- c\n---\n"), YAML.load_stream('', fallback: 1), YAML.load_stream("# c\n---\na: 1", symbolize_names: true)]
[Psych::VERSION, (YAML.load("a: &x 1\nb: *x") rescue [$!.class, $!.message]), (YAML.unsafe_load('*x') rescue [$!.class, $!.message])]
