# shellcheck shell=bash
# GDAL, a real client for the GeoPackage tests, which are skipped without it. Source this file, then:
#   install_gdal   installs Debian's gdal-bin unless ogr2ogr is on PATH

install_gdal() {
  command -v ogr2ogr >/dev/null && return 0

  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends gdal-bin
}
