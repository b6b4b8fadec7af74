// The phrase structure of the Puppet language and of EPP.
//
// The input is the lexer's tokens, and a literal such as "=>" or "name" is a kind of token (lexer/tokens.ts).
// No rule backs up over more than the tokens that choose it: once chosen, it matches or calls `missing`, which
// throws. That keeps the time linear, and puts an error on the same token as Puppet's LR parser does.

{{
import * as definition from '../grammar/definitions.ts'
import * as literal from '../grammar/literals.ts'
import * as node from '../grammar/nodes.ts'
import * as operator from '../grammar/operators.ts'
import * as resource from '../grammar/resources.ts'
import * as statement from '../grammar/statements.ts'
import { syntaxError } from '../grammar/syntax-error.ts'
}}

{
  const { findings, tokenList } = options
  const { tokens } = tokenList
  // The names of the classes that are open, outermost first.
  const namespace = []

  // The first and the last token that the current sequence matched.
  function first() { return tokens[peg$savedPos] }
  function last() { return tokens[peg$currPos - 1] }

  // `what` is a key of EXPECTED, in expected.ts.
  function missing(what) { throw syntaxError(findings.source, tokenList, peg$currPos, what) }
  function unfinishedList(item, end) { missing(last().kind === ',' || last().kind === ':' ? item : end) }
}

// Below a rule that has a name in quotes, peggy notes no failures. The grammar writes its own messages.
Manifest "a manifest"
  = @Statements End

Template "a template"
  = parameters:PipedParameters? body:Statements End { return { parameters, body } }

End
  = "end" / &{ missing('statement') }

// ---- Statements

Statements
  = !";" statements:NextStatement* { return statement.join(findings, statements) }
  / &{ missing('statement') }

NextStatement
  = Statement
  / ";" @(Statement / &{ missing('nextStatement') })

// With commas, it is the arguments of a call without parentheses.
Statement
  = !"}" head:Assignment list:MoreArguments? { return list === null ? head : statement.argumentList(head, list) }

MoreArguments
  = items:("," @RequiredAssignment)+ { return { comma: first(), items } }

Block
  = "{" @Statements ("}" / &{ missing('blockEnd') })
  / &{ missing('block') }

// ---- Assignments, arrows and resources

Assignment
  = LoneLeaf
  / head:Resource steps:AssignmentStep* { return steps.length === 0 ? head : operator.assignments(findings, head, steps) }

AssignmentStep
  = ("=" / "+=" / "-=" / "->" / "~>" / "<-" / "<~") right:RequiredResource { return { token: first(), right } }

RequiredAssignment
  = Assignment / &{ missing('value') }

RequiredResource
  = Resource / &{ missing('value') }

Resource
  = head:(ClassResource / Expression) braces:ResourceBraces* { return operator.applySuffixes(head, braces) }
  / ("@" / "@@") inner:(Resource / &{ missing('resource') }) { return resource.withForm(findings, first(), inner) }

ClassResource
  = "class" "{" bodies:ResourceBodies { return resource.titled(bodies, last())(literal.word(first())) }

ResourceBraces
  = "{" &AttributesAhead attributes:Attributes AttributesEnd { return resource.untitled(findings, first(), attributes, last()) }
  / "{" bodies:ResourceBodies { return resource.titled(bodies, last()) }

AttributesAhead
  = (AttributeName / "*") ("=>" / "+>")
  / "}" / "," / "and" / "or" / "in" / "else" / "elsif" / "inherits"

ResourceBodies
  = @ResourceBody|1.., ";" !"}"| ";"? AttributesEnd

ResourceBody
  = title:(Expression / &{ missing('title') })
    (":" / &{ missing('titleColon') })
    attributes:Attributes
    { return resource.body(title, attributes, last()) }

// Puppet allows a comma before the first attribute.
Attributes
  = head:Attribute? tail:("," @Attribute)* ","? { return head === null ? tail : [head, ...tail] }

AttributesEnd
  = "}" / &{ unfinishedList('attribute', 'attributesEnd') }

Attribute
  = AttributeName arrow:AttributeArrow value:RequiredExpression { return resource.attribute(first(), arrow, value) }
  / "*" ("=>" / &{ missing('splatArrow') }) value:RequiredExpression { return resource.attribute(first(), '=>', value) }

AttributeArrow
  = "=>" { return '=>' }
  / "+>" { return '+>' }
  / &{ missing('attributeArrow') }

AttributeName
  = "name" / "and" / "apply" / "attr" / "case" / "class" / "default" / "define" / "else" / "elsif" / "function" / "if"
  / "in" / "inherits" / "node" / "or" / "plan" / "private" / "type" / "undef" / "unless"

// ---- Operators: one flat list, which `operator.climb` orders by precedence

Expression
  = LoneLeaf
  / head:Operand steps:OperatorStep* { return steps.length === 0 ? head : operator.climb(head, steps) }

// A short cut past every layer for most expressions: one token that nothing can extend.
LoneLeaf
  = Leaf &("," / ")" / "]" / "}" / "=>" / ":" / "stringMiddle" / "stringEnd" / "%>") { return literal.leaf(first()) }

RequiredExpression
  = Expression / &{ missing('value') }

OperatorStep
  = BinaryOperator right:RequiredOperand { return operator.binaryStep(first(), right) }
  / "?" selector:Selector suffixes:Suffix* { return operator.selectorStep([selector, ...suffixes]) }

BinaryOperator
  = "in" / "=~" / "!~" / "*" / "/" / "%" / "+" / "-" / "<<" / ">>" / "==" / "!=" / "<" / "<=" / ">" / ">=" / "and" / "or"

Selector
  = "selectorBrace" options:SelectorOption|1.., "," !"}"| ","? ("}" / &{ missing('selectorEnd') })
    { return node.selector(options, last().end) }
  / option:SelectorOption { return node.selector([option], option.end) }

SelectorOption
  = match:(Expression / &{ missing('match') }) arrow:Arrow value:RequiredExpression
    { return node.selectorOption(match, arrow, value) }

Arrow
  = "=>" { return first() }
  / &{ missing('arrow') }

Operand
  = head:Primary suffixes:(&("[" / "(" / "." / "<|" / "<<|") @Suffix)* { return operator.applySuffixes(head, suffixes) }

RequiredOperand
  = Operand / &{ missing('value') }

// ---- Suffixes: each yields a function that takes what stands before it

Suffix
  = keys:Keys { return node.access(keys, last()) }
  / "(" args:Arguments ","? ArgumentsEnd lambda:Lambda? { return node.call(args, lambda, last()) }
  / "." name:MethodName args:MethodArguments? lambda:Lambda? { return node.methodCall(first(), name, args, lambda, last()) }
  / "<|" query:Expression? ("|>" / &{ missing('queryEnd') }) attributes:CollectorAttributes?
    { return resource.collector(false, query, attributes, last()) }
  / "<<|" query:Expression? ("|>>" / &{ missing('exportedQueryEnd') }) attributes:CollectorAttributes?
    { return resource.collector(true, query, attributes, last()) }

CollectorAttributes
  = "{" @Attributes AttributesEnd

MethodName
  = ("name" / "type") { return first().value }
  / &{ missing('methodName') }

// Unlike a function's arguments, these cannot end with a comma.
MethodArguments
  = "(" args:Arguments ("," &{ missing('nextArgument') })? ArgumentsEnd { return { opening: first(), args } }

Arguments
  = items:Argument|1.., ","| { return literal.gatherPairs(items) }
  / &")" { return [] }
  / &{ missing('argument') }

ArgumentsEnd
  = ")" / &{ unfinishedList('argument', 'argumentsEnd') }

// Pairs that stand among arguments, keys or elements make a hash without braces.
Argument
  = key:KeywordAsString pair:Pair { return literal.pair(key, pair) }
  / Element

Element
  = value:HashPart pair:(&"=>" @Pair)? { return pair === null ? value : literal.pair(value, pair) }

Pair
  = arrow:Arrow value:(HashPart / &{ missing('value') }) { return { arrow, value } }

HashPart
  = KeywordAsString / Assignment

KeywordAsString
  = ("type" !("(" / "typeName") / "function" !("name" / "word" / "typeName" / "class" / "string")) { return literal.string(first()) }

Keys
  = "[" @KeyList ","? KeysEnd

KeyList
  = items:Key|1.., ","| { return literal.gatherPairs(items) }
  / &{ missing('index') }

Key
  = key:Argument &{ return statement.isValue(key) || missing('arrow') } { return key }

KeysEnd
  = "]" / &{ unfinishedList('element', 'elementsEnd') }

Lambda
  = parameters:PipedParameters returnType:ReturnType? body:Block { return node.lambda(first(), parameters, returnType, body, last()) }

// ---- Primary expressions, the commonest first

Primary
  = Leaf { return literal.leaf(first()) }
  / Interpolation
  / Conditional
  / Array
  / Hash
  / ("!" / "-" / "*") operand:RequiredOperand { return node.unary(first(), operand) }
  / ("(" / "lineParen") inner:RequiredAssignment (")" / &{ missing('closingParenthesis') }) { return node.parenthesized(first(), inner, last()) }
  / "text" { return node.renderText(first()) }
  / "<%=" value:Rendered ("%>" / &{ missing('tagEnd') }) { return node.renderExpression(first(), value, last()) }
  / Case
  / Heredoc
  / "type" &"(" { return literal.word(first()) }
  / ("private" / "attr") { return literal.reservedWord(findings, first()) }
  / Definition
  / Apply

Leaf
  = "variable" / "string" / "word" / "name" / "typeName" / "true" / "false" / "undef" / "default" / "number" / "regexp"

TypeName
  = "typeName" { return literal.typeName(first()) }

Array
  = ("listBracket" / "[") items:Elements { return literal.array(first(), items, last()) }

Elements
  = "]" { return [] }
  / items:Element|1.., ","| ","? KeysEnd { return literal.gatherPairs(items) }
  / &{ missing('element') }

Hash
  = "{" entries:HashEntries { return literal.hash(first(), entries, last()) }

HashEntries
  = "}" { return [] }
  / @HashEntry|1.., "," !"}"| ","? ("}" / &{ missing('hashEnd') })

HashEntry
  = key:(HashPart / &{ missing('key') }) pair:Pair { return { key, value: pair.value } }

Interpolation
  = "stringStart" parts:InterpolatedPart|1.., &{ return last().kind === 'stringMiddle' }| { return literal.interpolation(first(), parts, last()) }

InterpolatedPart
  = value:RequiredAssignment ("stringMiddle" / "stringEnd" / &{ missing('interpolationEnd') })
    { return { value, text: last() } }

Heredoc
  = "heredocStart" text:(Interpolation / "string" { return literal.string(first()) }) "heredocEnd" { return literal.heredoc(first(), text) }

Rendered
  = &"{" &{ return statement.opensBlock(tokens, peg$currPos) } body:Block { return statement.blockAsValue(first(), body, last()) }
  / RequiredExpression

// ---- Conditionals

Conditional
  = &"if" head:Branch tail:(&"elsif" @Branch)* otherwise:Else? { return node.conditional(head, tail, otherwise, last()) }
  / &"unless" head:Branch otherwise:Else? { return node.conditional(head, [], otherwise, last()) }

Branch
  = . test:(Expression / &{ missing('condition') }) body:Block { return { keyword: first(), test, body } }

Else
  = "else" @Block

Case
  = "case" test:RequiredExpression ("{" / &{ missing('caseOptions') }) head:CaseOption tail:(!"}" @CaseOption)* "}"
    { return node.caseOf(first(), test, [head, ...tail], last()) }

CaseOption
  = values:(Expression / &{ missing('match') })|1.., ","| colon:CaseColon body:Block
    { return node.caseOption(first(), values, colon, body, last()) }

CaseColon
  = ":" { return first() }
  / &{ missing('caseColon') }

Apply
  = "apply" ("(" !")" / "("? &{ missing('targets') }) args:Arguments ","? ArgumentsEnd body:Block
    { return node.apply(first(), args, body, last()) }

// ---- Definitions

Definition
  = "class" name:OpenNamespace parameters:Parameters parent:Parent? body:Block CloseNamespace
    { return definition.classOf(first(), name, parameters, parent, body, last()) }
  / "define" name:Name parameters:Parameters body:Block
    { return definition.define(first(), definition.qualify(namespace, name), parameters, body, last()) }
  / "function" name:Name parameters:Parameters returnType:ReturnType? body:Block
    { return definition.callable(first(), name, parameters, returnType, body, last()) }
  / "plan" name:OpenNamespace parameters:Parameters body:Block CloseNamespace
    { return definition.callable(first(), name, parameters, null, body, last()) }
  / "node" matches:HostNames parent:("inherits" @HostName)? body:Block
    { return definition.nodeOf(findings, first(), matches, parent, body, last()) }
  / "type" name:TypeName &("{" / "inherits") ("inherits" RequiredTypeName)? body:Block
    { return definition.typeWithBody(findings, first(), name, body, last()) }
  / "type" name:(Type / &{ missing('typeName') })
    ("=" / &{ missing('aliasEquals') }) type:AliasedType
    { return definition.typeAlias(first(), name, type, last()) }

Name
  = ("name" / "word" / "typeName") { return first().value }
  / &{ missing('name') }

OpenNamespace
  = name:Name { const qualified = definition.qualify(namespace, name); namespace.push(name); return qualified }

CloseNamespace
  = &{ return namespace.pop() }

Parent
  = "inherits" @("default" { return 'default' } / Name)

HostNames
  = @HostName|1.., "," !("{" / "inherits")| ","?

HostName
  = parts:HostNamePart|1.., "."| ("." &{ missing('hostNamePart') })? { return definition.dottedName(first(), parts, last()) }
  / ("string" / "word" / "default" / "regexp") { return literal.leaf(first()) }
  / Interpolation
  / Heredoc
  / &{ missing('hostName') }

HostNamePart
  = ("name" / "number") { return first().value }

AliasedType
  = parent:TypeName body:Hash { return definition.objectType(parent, body) }
  / name:TypeName keys:Keys? { return keys === null ? name : node.access(keys, last())(name) }
  / body:Hash { return definition.objectType(null, body) }
  / Array
  / &{ missing('type') }

Parameters
  = ("(" / "lineParen") @ParameterList (")" / &{ unfinishedList('parameter', 'parametersEnd') })
  / &. { return [] }

PipedParameters
  = "|" @ParameterList ("|" / &{ unfinishedList('parameter', 'pipeEnd') })

ParameterList
  = @Parameter|1.., ","| ","?
  / &(")" / "|") { return [] }
  / &{ missing('parameter') }

Parameter
  = &("typeName" / "variable" / "*") type:Type? rest:"*"? name:ParameterName value:("=" @RequiredExpression)?
    { return definition.parameter(first(), type, rest !== null, name, value, last()) }

ParameterName
  = "variable" { return first() }
  / &{ missing('parameterName') }

ReturnType
  = ">>" @(Type / &{ missing('returnType') })

// Here, unlike in an expression, the parameters cannot end with a comma.
Type
  = name:TypeName keys:("[" @KeyList ("," &{ missing('nextTypeParameter') })? KeysEnd)?
    { return keys === null ? name : node.access(keys, last())(name) }

RequiredTypeName
  = TypeName / &{ missing('typeName') }
