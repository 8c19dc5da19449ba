# shellcheck shell=bash
# What the tests of editor support need, which are skipped without it. Source this file, then:
#   install_editors   installs Debian's Neovim and Node.js unless they are on PATH, and builds the VS Code extension

install_editors() {
  local missing=() as_root=()
  command -v nvim >/dev/null || missing+=(neovim)
  command -v npm >/dev/null || missing+=(nodejs npm)
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  if [ "${#missing[@]}" -gt 0 ]; then
    "${as_root[@]}" apt-get update -qq &&
      "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" ||
      return
  fi
  npm --prefix editors/vscode run package
}
