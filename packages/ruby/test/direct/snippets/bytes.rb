[['0a7f3c9b1'].pack('H*').unpack('L'), ['xyz'].pack('H*').bytes, ['abc'].pack('H2').bytes, ['10110'].pack('B*').bytes, 'ab'.unpack('B*'), 'ab'.unpack('B3H1'), ''.unpack('L'), 'abc'.unpack('n2C')]
%w[c* C2 s* S> l<* L N* v V q Q> i I*].map { |template| packed = [-2, 70_000, 2**40].pack(template); [packed.bytes, packed.unpack(template)] }
[['ab', 'cd', 'ef', 'gh', 'é'].pack('a4A4Z*Z1a').bytes, "ab \0cx\0de  ".unpack('A4Z*a*').map(&:bytes), [233, 0x1f600].pack('U*'), 'é😀x'.unpack('U2C'), ['é' * 30].pack('m'), ['a'].pack('m0')]
['abc'.sum(4), 'é'.getbyte(-1), 'a'.getbyte(3), 'é'.encode('UTF-16LE').bytes, Base64.strict_encode64('dir é'.encode(Encoding::UTF_16LE)), 'a'.encode('utf-16be').unpack1('H*')]
['é'.encode('UTF-8', invalid: :replace, undef: :replace, replace: ''), 'aé😀'.encode('ASCII', undef: :replace), 'aé'.encode(Encoding::US_ASCII, invalid: :replace, undef: :replace, replace: '_'), 'a'.encode('ISO-8859-1', 'UTF-8'), 'é'.unicode_normalize(:nfkd).size, Encoding.find('binary').name, Encoding.default_external == Encoding::UTF_8, 'a'.scrub('?')]
[Base64.urlsafe_encode64('?>', padding: false), Base64.decode64("Y*W\nJj-ZA").bytes, Base64.decode64('YWJjZ').bytes, Base64.decode64('YQ=').bytes, ['YQ', 'YR==', 'Y Q=='].map { |text| Base64.strict_decode64(text) rescue $!.class }]
require 'shellwords'; Shellwords.split('red "dark green" é')
