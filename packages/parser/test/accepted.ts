// Code that Puppet 8.11 accepts, each with the PN that Puppet gives for it.

export const MANIFESTS: Record<string, [string, string][]> = {
  literals: [
    [
      '[1, 0x1F, 017, 0, 1.5, 2e3, 1e-7, 1e22, -1, -0x10, -0.0, 9223372036854775807]',
      '(array 1 (int {:radix 16 :value 31}) (int {:radix 8 :value 15}) 0 1.5 2000.0 1.0e-07 1.0e+22 -1 -16 -0.0 9223372036854775807)',
    ],
    ['[true, false, undef, default]', '(array true false nil (default))'],
    ['undef', 'nil'],
    ['', '(nop)'],
    ['# only a comment', '(nop)'],
    [
      '[a, ::a::b, a-b, _a, A, ::A::B, $a, $::a::b, $0]',
      '(array (qn "a") (qn "::a::b") "a-b" "_a" (qr "A") (qr "::A::B") (var "a") (var "::a::b") (var "0"))',
    ],
    [
      '[\'a\\\'b\\\\c\\n\', "\\t\\s\\"\\$\\q\\\\", "\\u00e9\\u{1F600}\\u0001"]',
      '(array "a\'b\\\\c\\\\n" "\\t \\"$\\\\q\\\\" "é😀\\o001")',
    ],
    ['"a\\\nb"', '"ab"'],
    ["'''", '"\'"'],
    [
      "{type => 1, function => type, 'a' => $b = 1,}",
      '(hash (=> "type" 1) (=> "function" "type") (=> "a" (= (var "b") 1)))',
    ],
    ['[a => 1, b => 2, 3, c => 4]', '(array (hash (=> (qn "a") 1) (=> (qn "b") 2)) 3 (hash (=> (qn "c") 4)))'],
    ['/* a */ 1 # b', '1'],
    ['1\u00a0+\u30002', '(+ 1 2)'],
  ],
  interpolation: [
    ['"$a and $b::c: $::d$"', '(concat (str (var "a")) " and " (str (var "b::c")) ": " (str (var "::d")) "$")'],
    [
      '"${a}${ b[0] }${c.size}${1}${default}"',
      '(concat (str (var "a")) (str (access (var "b") 0)) (str (call-method {:functor (. (var "c") (qn "size")) :args []})) (str (var "1")) (str (var "default")))',
    ],
    [
      '"${f(x)}${$a + 1}${x + 1}${(a)}"',
      '(concat (str (call {:functor (qn "f") :args [(qn "x")]})) (str (+ (var "a") 1)) (str (+ (qn "x") 1)) (str (paren (qn "a"))))',
    ],
    ['"${\'a\'}b${"c${d}"}"', '(concat (str "a") "b" (str (concat "c" (str (var "d")))))'],
    ['"${ {a => 1}[a] }"', '(concat (str (access (hash (=> (qn "a") 1)) (qn "a"))))'],
    ['"$ $$a \\${a}"', '(concat "$ $" (str (var "a")) " ${a}")'],
  ],
  heredocs: [
    ['@(E)\n a $b \\n\n E\n', '(heredoc {:text " a $b \\\\n\\n"})'],
    [
      '@("E")\n  a $b\n    ${c}\n d\n  | E\n',
      '(heredoc {:text (concat "a " (str (var "b")) "\\n  " (str (var "c")) "\\n d\\n")})',
    ],
    ['@(E)\n  a\r\n  |- E\r\n', '(heredoc {:text "a"})'],
    ['@("E"/L$t)\na\\\nb \\$c \\t \\n \\\\\nE', '(heredoc {:text "ab $c \\t \\\\n \\\\\\n"})'],
    ['@(E/)\n\\u00e9\\s\nE', '(heredoc {:text "é \\n"})'],
    [
      'f(@(A), @("B":yaml)) # c\na\nA\n$b\nB\ng()',
      '(block (invoke {:functor (qn "f") :args [(heredoc {:text "a\\n"}) (heredoc {:syntax "yaml" :text (concat (str (var "b")) "\\n")})]}) (invoke {:functor (qn "g") :args []}))',
    ],
    ['@(E)\nE', '(heredoc {:text ""})'],
    ['@(END)\na\nthe END\n', '(heredoc {:text "a\\n"})'],
    ['@(E:json)\n{"a": /* c */ 1}\nE', '(heredoc {:syntax "json" :text "{\\"a\\": /* c */ 1}\\n"})'],
    ['@(E:x+base64)\nYQ==\nE', '(heredoc {:syntax "x+base64" :text "YQ==\\n"})'],
  ],
  operators: [
    ['1 + 2 * 3 - 4', '(- (+ 1 (* 2 3)) 4)'],
    ['$a or $b and !$c == $d', '(or (var "a") (and (var "b") (== (! (var "c")) (var "d"))))'],
    ['1 << 2 < 3 == 4', '(< (<< 1 2) (== 3 4))'],
    ['-$a in $b =~ $c * 2', '(* (=~ (in (- (var "a")) (var "b")) (var "c")) 2)'],
    [
      '$a + 1 ? { 1 => 2 } * 3 and $b ? c => d + 1',
      '(and (* (? (+ (var "a") 1) [(=> 1 2)]) 3) (? (var "b") [(=> (qn "c") (+ (qn "d") 1))]))',
    ],
    [
      '$a = $b = X[a] -> Y[b] <~ Z <| |>',
      '(= (var "a") (= (var "b") (<~ (-> (access (qr "X") (qn "a")) (access (qr "Y") (qn "b"))) (collect {:type (qr "Z") :query (virtual-query)}))))',
    ],
    [
      'f(*$a[0], !$b.c)',
      '(invoke {:functor (qn "f") :args [(unfold (access (var "a") 0)) (! (call-method {:functor (. (var "b") (qn "c")) :args []}))]})',
    ],
    ['$a / 2 / 3', '(/ (/ (var "a") 2) 3)'],
    ['$a =~ /a\\/b\\\\/', '(=~ (var "a") (regexp "a/b\\\\\\\\"))'],
    [
      'case $a { 1: {} /b/, default: { f() } }',
      '(case (var "a") [{:when [1] :then [(nop)]} {:when [(regexp "b") (default)] :then [(invoke {:functor (qn "f") :args []})]}])',
    ],
  ],
  'white space': [
    [
      '$a = $b[1] [2].f',
      '(block (= (var "a") (access (var "b") 1)) (call-method {:functor (. (array 2) (qn "f")) :args []}))',
    ],
    ['$a = f\n  (1).g', '(block (= (var "a") (qn "f")) (call-method {:functor (. (paren 1) (qn "g")) :args []}))'],
    ['f (1)', '(invoke {:functor (qn "f") :args [1]})'],
    ['$a = 1\n-1', '(= (var "a") (- 1 1))'],
    ['f(); g()', '(block (invoke {:functor (qn "f") :args []}) (invoke {:functor (qn "g") :args []}))'],
  ],
  calls: [
    [
      'include a, b::c\nnotice $x',
      '(block (invoke {:functor (qn "include") :args [(qn "a") (qn "b::c")]}) (invoke {:functor (qn "notice") :args [(var "x")]}))',
    ],
    ['notice { a => 1 }', '(invoke {:functor (qn "notice") :args [(hash (=> "a" 1))]})'],
    ['$a = type(1, b => 2,)', '(= (var "a") (call {:functor (qn "type") :args [1 (hash (=> (qn "b") 2))]}))'],
    ['Array[String]($a)', '(invoke {:functor (access (qr "Array") (qr "String")) :args [(var "a")]})'],
    [
      '$a.b.c(1) |String $x, $y = 1| >> Hash[A, B] { f() }',
      '(call-method {:functor (. (call-method {:functor (. (var "a") (qn "b")) :args []}) (qn "c")) :args [1] :block (lambda {:params {:x {:type (qr "String")} :y {:value 1}} :returns (access (qr "Hash") (qr "A") (qr "B")) :body [(invoke {:functor (qn "f") :args []})]})})',
    ],
    ['f() || {}', '(invoke {:functor (qn "f") :args [] :block (lambda {})})'],
    ['$a.type', '(call-method {:functor (. (var "a") (qn "type")) :args []})'],
  ],
  conditionals: [
    [
      'if $a { f() } elsif $b { } else { g() h() }',
      '(if {:test (var "a") :then [(invoke {:functor (qn "f") :args []})] :else [(if {:test (var "b") :else [(invoke {:functor (qn "g") :args []}) (invoke {:functor (qn "h") :args []})]})]})',
    ],
    ['unless $a { } else { f() }', '(unless {:test (var "a") :else [(invoke {:functor (qn "f") :args []})]})'],
    ['$a = if $b { 1 }', '(= (var "a") (if {:test (var "b") :then [1]}))'],
  ],
  resources: [
    [
      "file { 'a': unless => 1, * => $h; default: ; }",
      '(resource {:type (qn "file") :bodies [{:title "a" :ops [(=> "unless" 1) (splat-hash (var "h"))]} {:title (default) :ops []}]})',
    ],
    [
      '@@$t { [a, b]: , c => 1, }',
      '(resource {:type (var "t") :bodies [{:title (array (qn "a") (qn "b")) :ops [(=> "c" 1)]}] :form "exported"})',
    ],
    [
      "class { 'a': } ~> @user { b: }",
      '(~> (resource {:type (qn "class") :bodies [{:title "a" :ops []}]}) (resource {:type (qn "user") :bodies [{:title (qn "b") :ops []}] :form "virtual"}))',
    ],
    ['File { a => 1 }', '(resource-defaults {:type (qr "File") :ops [(=> "a" 1)]})'],
    ['File[a] { a +> 1 }', '(resource-override {:resources (access (qr "File") (qn "a")) :ops [(+> "a" 1)]})'],
    [
      'Resource[File] { a => 1 }',
      '(resource-override {:resources (access (qr "Resource") (qr "File")) :ops [(=> "a" 1)]})',
    ],
    [
      'File <<| a == 1 and (b != c or d) |>> { e +> 1 }',
      '(collect {:type (qr "File") :query (exported-query (and (== (qn "a") 1) (paren (or (!= (qn "b") (qn "c")) (qn "d"))))) :ops [(+> "e" 1)]})',
    ],
  ],
  definitions: [
    [
      "class a(String[1] $b = 'c', $d,) inherits ::e { class f { define g {} } }",
      '(class {:name "a" :parent "::e" :params {:b {:type (access (qr "String") 1) :value "c"} :d {}} :body [(class {:name "a::f" :body [(define {:name "a::f::g"})]})]})',
    ],
    [
      'function a::b\n($c) >> Integer { 1 }',
      '(function {:name "a::b" :params {:c {}} :body [1] :returns (qr "Integer")})',
    ],
    ["node a.b.1, 'c', d-e, /f/, default, { }", '(node {:matches ["a.b.1" "c" "d-e" (regexp "f") (default)]})'],
    ['type A::B = Variant[C, D,]', '(type-alias "A::B" (access (qr "Variant") (qr "C") (qr "D")))'],
    ['type A = { a => 1 }', '(type-alias "A" (access (qr "Object") (hash (=> (qn "a") 1))))'],
    [
      'type A = B { a => 1 }',
      '(type-alias "A" (access (qr "Object") (hash (=> (qn "a") 1) (=> (qn "parent") (qr "B")))))',
    ],
    ["type Runtime[ruby, 'A'] = B", '(type-mapping (access (qr "Runtime") (qn "ruby") "A") (qr "B"))'],
    ['$plan = apply(plan)', '(= (var "plan") (call {:functor (qn "apply") :args [(qn "plan")]}))'],
  ],
}

export const TEMPLATES: [string, string][] = [
  ['', '(lambda {:body [(epp)]})'],
  ['a <%= $b %> c', '(lambda {:body [(epp (render-s "a ") (render (var "b")) (render-s " c"))]})'],
  [
    '<%- | String $a = 1 | -%>\n  <%- if $a { -%>  \r\nb\n<% } %>\n',
    '(lambda {:params {:a {:type (qr "String") :value 1}} :body [(epp (if {:test (var "a") :then [(render-s "b\\n")]}) (render-s "\\n"))]})',
  ],
  ['a <%% b %%> <%# c %> d', '(lambda {:body [(epp (render-s "a <% b %>  d"))]})'],
  ['a  <%#- c -%>\nb', '(lambda {:body [(epp (render-s "ab"))]})'],
  ['dropped<%# c %>', '(lambda {:body [(epp)]})'],
  ['<%= {a => 1} -%>\n', '(lambda {:body [(epp (render (hash (=> (qn "a") 1))) (render-s ""))]})'],
  ['<% # c %>\n%>a', '(lambda {:body [(epp (render-s "a"))]})'],
  ['<%= @(E)\n%>\nE\n%>', '(lambda {:body [(epp (render (heredoc {:text "%>\\n"})))]})'],
]
