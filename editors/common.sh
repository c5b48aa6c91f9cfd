# shellcheck shell=bash
# Shared by the editors' scripts. All its output goes to standard error.

# shellcheck source=scripts/common.sh
source "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../scripts/common.sh"

export npm_config_audit=false npm_config_fund=false npm_config_update_notifier=false
export npm_config_loglevel=error

# install_npm_packages FOLDER [COMMAND]: installs what the folder's lock file lists and then runs
# the command there, unless both have been done for this lock file and this Node.js.
install_npm_packages() (
  if ! command -v npm >/dev/null || [ "$(node -p 'parseInt(process.versions.node)')" -lt 20 ]; then
    echo "The VS Code extension needs Node.js 20 or later, with npm: see https://nodejs.org" >&2
    exit 2
  fi
  cd "$1" || exit
  shift
  # The linter and the tests may start at once.
  exec 9<package.json
  if command -v flock >/dev/null; then flock 9; fi
  stamp=node_modules/.installed
  wanted="$(node --version) $(cksum <package-lock.json)"
  [ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ] || exit 0
  echo "Installing the npm packages of $PWD" >&2
  npm ci --ignore-scripts >&2 </dev/null
  ("${@:-true}") >&2 </dev/null
  echo "$wanted" >"$stamp"
)

# Installs git for the tests' repositories, and hides the user's settings and repository from it.
prepare_git() {
  command -v git >/dev/null || install_packages git
  # shellcheck disable=SC2046
  unset $(git rev-parse --local-env-vars)
  export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
  export GIT_{AUTHOR,COMMITTER}_NAME=Test GIT_{AUTHOR,COMMITTER}_EMAIL=test@example.invalid
}

# Sets LOOKAHEAD_PROGRAM to a full path: the given one, or that of a fresh build/bin/lookahead.
choose_program() {
  if [ -z "${LOOKAHEAD_PROGRAM:-}" ]; then
    "$root/scripts/run" --version >/dev/null
    LOOKAHEAD_PROGRAM=$root/build/bin/lookahead
  elif [ ! -f "$LOOKAHEAD_PROGRAM" ] || [ ! -x "$LOOKAHEAD_PROGRAM" ]; then
    echo "LOOKAHEAD_PROGRAM is '$LOOKAHEAD_PROGRAM', which is not a program" >&2
    exit 2
  fi
  LOOKAHEAD_PROGRAM=$(readlink -f "$LOOKAHEAD_PROGRAM")
  export LOOKAHEAD_PROGRAM
}
