# shellcheck shell=bash
# A throwaway PostgreSQL server for the tests and benchmarks. Source this file, then:
#   start_postgres   starts one on a free loopback port and exports SOILGEN_TEST_POSTGRES
#   stop_postgres    stops it and deletes its data

# shellcheck source=.ci/install.sh
. "$(dirname "${BASH_SOURCE[0]}")/install.sh"

_postgres_bin() {
  local initdb
  initdb=$(printf '%s\n' /usr/lib/postgresql/*/bin/initdb | sort -V | tail -n 1)
  [ -x "$initdb" ] || initdb=$(command -v initdb) || return 1
  dirname "$initdb"
}

# The server refuses to run as root.
_postgres_run() {
  if [ "$(id -u)" = 0 ]; then (cd / && runuser -u nobody -- "$@"); else "$@"; fi
}

start_postgres() {
  local bin port password
  bin=$(_postgres_bin) || { install_packages postgresql && bin=$(_postgres_bin); } || return 1

  # Not under TMPDIR, which the server's user may be unable to enter.
  _postgres_folder=$(mktemp -d /tmp/soilgen-postgres.XXXXXX) || return 1
  password=$(od -An -N12 -tx1 /dev/urandom | tr -d ' \n')
  echo "$password" >"$_postgres_folder/password"
  [ "$(id -u)" != 0 ] || chown -R nobody "$_postgres_folder"
  _postgres_run "$bin/initdb" --pgdata "$_postgres_folder/data" --username soilgen --pwfile "$_postgres_folder/password" \
    --auth scram-sha-256 --encoding UTF8 --locale C --no-sync >/dev/null || { stop_postgres; return 1; }

  # Binding is the only sure test that a port is free. These lie below the range given to outgoing connections.
  for _ in 1 2 3 4 5 6 7 8; do
    port=$((20000 + RANDOM % 12000))
    if _postgres_run "$bin/pg_ctl" start --wait --silent --pgdata "$_postgres_folder/data" --log "$_postgres_folder/log" \
      --options "-c listen_addresses=127.0.0.1 -c port=$port -c unix_socket_directories='' -c fsync=off"; then
      export SOILGEN_TEST_POSTGRES="postgresql://soilgen:$password@127.0.0.1:$port/postgres"
      return 0
    fi
  done

  cat "$_postgres_folder/log" >&2
  stop_postgres
  return 1
}

stop_postgres() {
  [ -n "${_postgres_folder:-}" ] || return 0
  if [ -f "$_postgres_folder/data/postmaster.pid" ]; then
    _postgres_run "$(_postgres_bin)/pg_ctl" stop --wait --silent --mode immediate --pgdata "$_postgres_folder/data" || true
  fi
  rm -rf "$_postgres_folder"
  unset _postgres_folder SOILGEN_TEST_POSTGRES
}
