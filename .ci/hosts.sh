# shellcheck shell=bash
# What runs the builds for other platforms in the package tests, which are skipped without it. Source this file, then:
#   install_hosts   installs whichever of Debian's Mono, Wine and QEMU are missing

install_hosts() {
  local missing=()
  command -v mono >/dev/null && [ -d /usr/lib/mono/gac/System.Numerics ] ||
    missing+=(mono-runtime libmono-system-core4.0-cil libmono-system-numerics4.0-cil)
  [ -x /usr/lib/wine/wine64 ] || command -v wine >/dev/null || missing+=(wine64)
  command -v qemu-aarch64 >/dev/null || missing+=(qemu-user)
  [ -e /usr/aarch64-linux-gnu/lib/libstdc++.so.6 ] || missing+=(libc6-arm64-cross libstdc++6-arm64-cross)
  [ "${#missing[@]}" -gt 0 ] || return 0

  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}
