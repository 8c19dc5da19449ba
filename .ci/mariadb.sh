# shellcheck shell=bash
# A throwaway MariaDB server for the tests of the mysql dialect. Source this file, then:
#   start_mariadb   starts one on a socket in a private folder and exports SOILGEN_TEST_MYSQL
#   stop_mariadb    stops it and deletes its data

# shellcheck source=.ci/install.sh
. "$(dirname "${BASH_SOURCE[0]}")/install.sh"

_mariadb_bin() { PATH="$PATH:/usr/sbin" command -v mariadbd; }

start_mariadb() {
  local bin
  bin=$(_mariadb_bin) || { install_packages mariadb-server-core && bin=$(_mariadb_bin); } || return 1

  # It needs no accounts, since only this user can enter the folder and it listens on no port.
  _mariadb_folder=$(mktemp -d /tmp/soilgen-mariadb.XXXXXX) || return 1
  mkdir -p "$_mariadb_folder/data/soilgen"
  "$bin" --no-defaults --user="$(id -un)" --datadir="$_mariadb_folder/data" --socket="$_mariadb_folder/socket" \
    --skip-networking --skip-grant-tables --character-set-server=utf8mb4 --innodb-log-file-size=8M \
    --innodb-flush-log-at-trx-commit=0 >"$_mariadb_folder/log" 2>&1 &
  _mariadb_process=$!

  for _ in $(seq 600); do
    if grep -q 'ready for connections' "$_mariadb_folder/log"; then
      export SOILGEN_TEST_MYSQL="Server=$_mariadb_folder/socket;Protocol=Unix;User=root;Database=soilgen"
      return 0
    fi
    kill -0 "$_mariadb_process" 2>/dev/null || break
    sleep 0.1
  done

  cat "$_mariadb_folder/log" >&2
  stop_mariadb
  return 1
}

stop_mariadb() {
  [ -n "${_mariadb_folder:-}" ] || return 0
  kill "$_mariadb_process" 2>/dev/null && wait "$_mariadb_process" 2>/dev/null
  rm -rf "$_mariadb_folder"
  unset _mariadb_folder _mariadb_process SOILGEN_TEST_MYSQL
}
