/** The modules that come with Augeas 1.14, in lower case, with white space between them. */
export const STOCK_LENSES = `access activemq_conf activemq_xml afs_cellalias aliases anaconda anacron approx
  apt_update_manager aptcacherngsecurity aptconf aptpreferences aptsources aptsources822 authinfo2 authorized_keys
  authselectpam automaster automounter avahi backuppchosts bbhosts bootconf build cachefilesd carbon ceph cgconfig
  cgrules channels chrony clamav cmdline cobblermodules cobblersettings cockpit collectd cpanel cron cron_user
  crypttab csv cups cyrus_imapd darkice debctrl desktop devfsrules device_map dhclient dhcpd dns_zone dnsmasq
  dovecot dpkg dput erlang ethers exports fai_diskconfig fail2ban fonts fstab fuse gdm getcap group grub grubenv
  gshadow gtkbookmarks host_conf hostname hosts hosts_access htpasswd httpd inetd inifile inittab inputrc interfaces
  iproute2 iptables iscsid jaas jettyrealm jmxaccess jmxpassword json kdump keepalived known_hosts koji krb5 ldif
  ldso lightdm limits login_defs logrotate logwatch lokkit lvm mailscanner mailscanner_rules masterpasswd
  mcollective mdadm_conf memcached mke2fs modprobe modules modules_conf mongodbserver monit multipath mysql
  nagioscfg nagiosobjects netmasks networkmanager networks nginx nrpe nslcd nsswitch ntp ntpd odbc opendkim
  openshift_config openshift_http openshift_quickstarts openvpn oz pagekite pam pamconf passwd pbuilder pg_hba
  pgbouncer php phpvars postfix_access postfix_main postfix_master postfix_passwordmap postfix_sasl_smtpd
  postfix_transport postfix_virtual postgresql properties protocols puppet puppet_auth puppetfile puppetfileserver
  pylonspaste pythonpaste qpid quote rabbitmq radicale rancid redis reprepro_uploaders resolv rhsm rmt rsyncd
  rsyslog rtadvd rx samba schroot securetty semanage sep services shadow shells shellvars shellvars_list simplelines
  simplevars sip_conf slapd smbusers solaris_system soma sos spacevars splunk squid ssh sshd sssd star strongswan
  stunnel subversion sudoers sysconfig sysconfig_route sysctl syslog systemd termcap thttpd tinc tmpfiles toml
  trapperkeeper tuned up2date updatedb util vfstab vmware_config vsftpd webmin wine xendconfsxp xinetd xml xorg
  xymon xymon_alerting yaml yum`
