# shellcheck shell=bash
# The browser for the report's tests, which are skipped without one. Source this file, then:
#   install_chromium   installs Debian's Chromium unless one is on PATH or SOILGEN_TEST_CHROMIUM names one

install_chromium() {
  [ -z "${SOILGEN_TEST_CHROMIUM:-}" ] || return 0
  command -v chromium >/dev/null && return 0

  # Liberation Sans has the widths of Arial, for which the charts' labels are laid out.
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium fonts-liberation
}
