class web (
  Integer $workers,
  Web::Port $port = 80,
  Optional[Sensitive[String]] $password = undef,
  Any $extra = undef,
) {
  if $port == 666 { fail('That port is taken') }
  package { 'web': ensure => installed }
  file { '/etc/web': ensure => directory }
  file { 'config':
    path    => '/etc/web/web.conf',
    content => "port ${port}\nworkers ${workers}\n",
    require => Package['web'],
    notify  => Service['web'],
  }
  service { 'web': ensure => running, enable => true }
  exec { '/bin/reload': refreshonly => true, subscribe => File['/etc/web'] }
  notify { 'password': message => $password }
  notify { 'extra': message => $extra }
  @@group { 'web': gid => 33 }
  @user { 'unused': }
}
