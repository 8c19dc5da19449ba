# shellcheck shell=bash
# The programs that some tests need, and are skipped without. Source this file, then:
#   install_programs     installs whichever of Debian's packages are missing
#   install_clickhouse   installs npm's chdb (540 MB) in the user's cache, once, and exports SOILGEN_TEST_CHDB

install_packages() {
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

install_programs() {
  local missing=()
  has() { command -v "$1" >/dev/null; }

  # Liberation Sans has the widths of Arial, for which the charts' labels are laid out.
  [ -n "${SOILGEN_TEST_CHROMIUM:-}" ] || has chromium || missing+=(chromium fonts-liberation)
  has nvim || missing+=(neovim)
  has npm || missing+=(nodejs npm)
  has ogr2ogr || missing+=(gdal-bin)
  [ -e /usr/lib/mono/4.5/Facades/netstandard.dll ] || missing+=(mono-devel)
  [ -x /usr/lib/wine/wine64 ] || has wine || missing+=(wine64)
  has qemu-aarch64 || missing+=(qemu-user)
  [ -e /usr/aarch64-linux-gnu/lib/libstdc++.so.6 ] || missing+=(libc6-arm64-cross libstdc++6-arm64-cross)
  [ "${#missing[@]}" = 0 ] || install_packages "${missing[@]}"
}

install_clickhouse() {
  [ -z "${SOILGEN_TEST_CHDB:-}" ] || return 0
  local version=3.4.0
  local folder="${XDG_CACHE_HOME:-$HOME/.cache}/soilgen/chdb-$version"
  if [ ! -f "$folder/installed" ]; then
    mkdir -p "$folder" &&
      npm install --prefix "$folder" --ignore-scripts --no-audit --no-fund --loglevel error "chdb@$version" &&
      touch "$folder/installed" || return 1
  fi
  export SOILGEN_TEST_CHDB="$folder/node_modules/chdb"
}
