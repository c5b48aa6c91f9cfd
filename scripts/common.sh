# shellcheck shell=bash
# Shared by the scripts beside it. All its output goes to standard error.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

# Installs those of the given Debian packages that are missing.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    [ -f "$root/build/build.ninja" ] || echo "No apt-get here. Install the equivalents of: $*" >&2
    return 0
  fi
  local package missing=() as_root=()
  local present
  present=$(dpkg-query -W -f '${db:Status-Abbrev}${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "ii $package" <<<"$present" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Installing ${missing[*]}" >&2
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq
    -o DPkg::Lock::Timeout=300)
  (
    # Two scripts may install at once, and `update` would not wait for its lock.
    flock 9
    "${apt[@]}" update >&2 </dev/null
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null </dev/null
  ) 9<"$root/scripts/common.sh"
}

install_build_packages() {
  install_packages g++ cmake ninja-build nlohmann-json3-dev libasio-dev libspdlog-dev \
    libcli11-dev libjemalloc-dev unicode-data libjs-text-encoding
}

# configure_preset PRESET FOLDER: Ninja keeps a configured folder up to date by itself.
configure_preset() {
  [ -f "$root/$2/build.ninja" ] && return 0
  cmake -S "$root" --preset "$1" --log-level=WARNING ${CI:+-DLOOKAHEAD_WERROR=ON} >&2 </dev/null
}

# Makes build/bin/lookahead, and says nothing if it is up to date.
build_release() {
  mkdir -p "$root/build"
  (
    # Two editors may start at once.
    if command -v flock >/dev/null; then flock 9; fi
    configure_preset release build
    cmake --build "$root/build" --parallel "$(getconf _NPROCESSORS_ONLN)" </dev/null |
      sed -u '/Re-checking globbed/d; /no work to do/d' >&2
  ) 9>"$root/build/.lock"
}
