#!/bin/bash
# Runs a command beside an empty, real PuppetDB, and then stops and removes it. Both servers listen on loopback only.
# Needs Debian's packages: apt-get install --no-install-recommends puppetdb postgresql openssl
#
# The command is given PUPPETDB_HTTP and PUPPETDB_HTTPS (URLs), and PUPPETDB_SSL (a folder with ca.pem, client.pem and client.key).
set -euo pipefail

jar=/usr/share/puppetdb/puppetdb.jar
postgres=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
if [ $# -eq 0 ] || [ ! -f $jar ] || [ ! -x "$postgres/initdb" ]; then
  echo "Usage: $0 COMMAND...   It needs the packages puppetdb and postgresql." >&2
  exit 64
fi

work=$(mktemp -d)
puppetdb=

# PostgreSQL refuses to run as root.
as_owner() {
  if [ "$(id -u)" -eq 0 ]; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi
}

stop() {
  if [ -n "$puppetdb" ]; then kill "$puppetdb" && wait "$puppetdb"; fi 2>/dev/null || true
  as_owner "$postgres/pg_ctl" -D "$work/pg" -m immediate stop >/dev/null 2>&1 || true
  rm -rf "$work"
}
trap stop EXIT
trap 'exit 130' INT TERM

read -r pg_port http_port https_port < <(node -e '
  const servers = [1, 2, 3].map(() => require("node:net").createServer().listen(0, "127.0.0.1").unref())
  setImmediate(() => console.log(servers.map((server) => server.address().port).join(" ")))')

chmod 755 "$work"
mkdir -m 700 "$work"/{pg,conf,var,ssl}
[ "$(id -u)" -ne 0 ] || chown postgres "$work/pg"
as_owner "$postgres/initdb" -D "$work/pg" -U puppetdb -A trust -E UTF8 --locale=C --no-sync >/dev/null
as_owner "$postgres/pg_ctl" -D "$work/pg" -l "$work/pg/log" -w start \
  -o "-p $pg_port -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off" >/dev/null
"$postgres/psql" -q -h 127.0.0.1 -p "$pg_port" -U puppetdb postgres -c 'create extension pg_trgm'

certificate() {
  openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj "/CN=$1" -keyout "$work/ssl/$1.key" -out "$work/ssl/$1.pem" "${@:2}" 2>/dev/null
}
certificate ca
for name in server client; do
  certificate $name -CA "$work/ssl/ca.pem" -CAkey "$work/ssl/ca.key" \
    -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE
done

cat >"$work/conf/puppetdb.conf" <<CONF
global: { vardir: "$work/var" }
puppetdb: { disable-update-checking: "true" }
database: { subname: "//127.0.0.1:$pg_port/postgres", username: puppetdb, password: unused, maximum-pool-size: 4 }
command-processing: { threads: 1 }
jetty: {
  host: 127.0.0.1, port: $http_port, ssl-host: 127.0.0.1, ssl-port: $https_port
  ssl-key: "$work/ssl/server.key", ssl-cert: "$work/ssl/server.pem", ssl-ca-cert: "$work/ssl/ca.pem"
}
authorization: { version: 1, rules: [
  { name: status, sort-order: 1, match-request: { path: /status, type: path }, allow-unauthenticated: true }
] }
CONF

java -Xmx256m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp $jar clojure.main -m puppetlabs.puppetdb.core services \
  --config "$work/conf" --bootstrap-config /etc/puppetdb/bootstrap.cfg >"$work/log" 2>&1 &
puppetdb=$!

export PUPPETDB_HTTP=http://127.0.0.1:$http_port PUPPETDB_HTTPS=https://127.0.0.1:$https_port PUPPETDB_SSL=$work/ssl
until curl -sf --noproxy '*' -m 5 -o /dev/null "$PUPPETDB_HTTP/pdb/query/v4/nodes"; do
  if [ $SECONDS -gt 600 ] || ! kill -0 $puppetdb 2>/dev/null; then
    tail -n 40 "$work/log" >&2
    echo 'PuppetDB did not start.' >&2
    exit 1
  fi
  sleep 1
done
"$@"
