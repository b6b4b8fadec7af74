Puppet::Type.type(:web_cert).provide(:openssl) {}
