# shellcheck shell=bash
# Installs Debian packages that are missing. Elsewhere, checks for the tools and leaves the rest to configure.

BUILD_PACKAGES=(
  autoconf ca-certificates file g++ libasound2-dev libcups2-dev libfontconfig1-dev libfreetype-dev libgif-dev
  libjpeg-dev libpcsclite-dev libpng-dev libx11-dev libxext-dev libxrandr-dev libxrender-dev libxt-dev libxtst-dev
  make openjdk-17-jdk-headless patch rsync unzip xz-utils zip zlib1g-dev
)
BUILD_TOOLS=(autoconf diff file flock g++ make patch rsync sha256sum tar unzip zip)

is_debian_12() { grep -qs '^VERSION_CODENAME=bookworm' /etc/os-release; }

# install_packages PACKAGE...
install_packages() {
  is_debian_12 || return 0
  local package missing=() sudo=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null || die "packages are missing; as root, run: apt-get install ${missing[*]}"
    sudo=(sudo)
  fi
  say "Installing ${missing[*]}"
  local log
  log=$(mktemp)
  "${sudo[@]}" apt-get update -qq >"$log" 2>&1 ||
    say "apt-get update failed for some source; trying with the lists at hand"
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" \
    >>"$log" 2>&1 || die "could not install ${missing[*]}; the end of $log:"$'\n'"$(tail -n 15 "$log")"
  rm -f "$log"
}

# require_tools COMMAND...
require_tools() {
  local tool missing=()
  for tool in "$@"; do
    command -v "$tool" >/dev/null || missing+=("$tool")
  done
  ((${#missing[@]} == 0)) || die "these tools are missing from the PATH: ${missing[*]}"
}

install_build_packages() {
  install_packages "${BUILD_PACKAGES[@]}"
  require_tools "${BUILD_TOOLS[@]}"
}
