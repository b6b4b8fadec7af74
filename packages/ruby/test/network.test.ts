import { describe, expect, test } from 'vitest'
import { failureOf, sharedEnvironment } from './support.ts'

describe('libraries that serve the network', () => {
  const { ruby } = sharedEnvironment({})

  test.each([
    ['open-uri', "URI.open('https://localhost/').read"],
    ['open-uri', "URI('http://localhost/').read"],
    ['open-uri', "URI.open('ftp://localhost/a')"],
    [
      'net/https',
      "Net::HTTP.new('localhost', 443).tap { |http| http.use_ssl = true; http.verify_mode = OpenSSL::SSL::VERIFY_NONE }.get('/')",
    ],
    ['net/http', "Net::HTTP.start('localhost', 443, use_ssl: true) { |http| http.get('/') }"],
    ['net/http', "Net::HTTP.get(URI('https://localhost/'))"],
    ['net/smtp', "Net::SMTP.start('localhost') { }"],
    [
      'openssl',
      "OpenSSL::SSL::SSLContext.new.tap(&:set_params) && OpenSSL::SSL::SSLSocket.new(TCPSocket.new('localhost', 443))",
    ],
    ['resolv', "Resolv.getaddress('localhost')"],
    ['resolv', "Resolv.getname('127.0.0.1')"],
    ['resolv', "Resolv::DNS.open(nameserver: ['127.0.0.1']).getresource('a.test', Resolv::DNS::Resource::IN::A)"],
    ['resolv', "Resolv::DNS.new.tap { |dns| dns.timeouts = 1 }.getresources('a.test', Resolv::DNS::Resource::IN::SRV)"],
    ['resolv-replace', "IPSocket.getaddress('localhost')"],
    [
      'socket',
      "Addrinfo.getaddrinfo('localhost', nil, Socket::AF_INET, Socket::SOCK_STREAM, nil, Socket::AI_CANONNAME)",
    ],
    ['puppet', "Puppet.runtime[:http].get(URI('https://localhost/'))"],
  ])('%s loads, and is refused: %s', async (library, code) => {
    const error = await failureOf(ruby(`require '${library}'; (${code} rescue 'ignored')`))
    expect([error.code, error.message]).toEqual(['NOT_ALLOWED', expect.stringContaining('use the network')])
    expect(error.hint).toContain('stub')
  })

  test('what needs no network works', async () => {
    const code =
      "require 'resolv'; [Resolv::IPv4::Regex.match?('10.0.0.1'), Resolv::IPv6.create('0:0::1').to_s, Resolv.getaddress('10.0.0.1')]"
    expect(await ruby(code)).toBe('[true, "::1", "10.0.0.1"]')
  })
})
