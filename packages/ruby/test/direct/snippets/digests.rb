sha = OpenSSL::Digest.new('SHA256', 'a'); [sha.size, sha.block_length, sha.hexdigest, sha.reset.to_s, OpenSSL::Digest::SHA224.new('a').base64digest, OpenSSL::Digest::SHA1.new.is_a?(OpenSSL::Digest), Digest::SHA2.new(384).hexdigest('a'), Digest::SHA512.new.block_length, Digest.hexencode('é')]
[OpenSSL::HMAC.hexdigest('sha1', 'k', 'm'), OpenSSL::HMAC.base64digest('md5', '', ''), OpenSSL::PKCS5.pbkdf2_hmac_sha1('p', 's', 2, 4).bytes, Zlib.crc32('b', Zlib.crc32('a')), Zlib.adler32('é' * 900)]
mixed = ''.encode('ASCII-8BIT'); 'aé'.bytes.each { |byte| mixed << (byte ^ 1) }; plain = +''; plain << 65; [mixed.length, mixed.unpack1('H*'), plain]
line = String.new; line << 'one' << ' two'; accented = String.new; accented << 'é'; [line, accented]
[ERB::Util.url_encode('a b'), "mysql://#{ERB::Util.u('p@ss')}"]
old = OpenSSL::Digest::Digest.new('sha1'); [old.class, OpenSSL::HMAC.digest(old, 'k', 'm').bytes]
sum = "\0" * 20; 300.times { |n| mixed = ''.b; Digest::SHA1.digest(n.to_s).bytes.zip(sum.bytes) { |a, b| mixed << (a ^ b) }; sum = mixed }; sum.unpack1('H*').sub(/^0/, '')
