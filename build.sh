#!/usr/bin/env bash
# Builds Tartan. All but "test" need only Go.
#
#   ./build.sh                    dist/site/ (static files) and dist/tartan (the site embedded)
#   ./build.sh serve [ARGS]       builds, then serves on 127.0.0.1; ARGS go to tartan serve
#   ./build.sh quick              dist/site/ alone, barely compressed, for work on the page
#   ./build.sh dist [OS/ARCH...]  builds, then writes the archives and the packages to dist/release/
#   ./build.sh test               installs what the tests need, builds, and runs them all
set -euo pipefail
root=$(cd "$(dirname "$0")" && pwd)

fail() {
  echo "build.sh: $*" >&2
  exit 1
}
has() { command -v "$1" >/dev/null; }

need_go() { has go || fail "Go is not installed; get it from https://go.dev/dl/"; }

build() {
  need_go
  (cd "$root" && go run ./internal/build "$@")
}

has_chromium() {
  [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome ||
    [ -d "/Applications/Google Chrome.app" ] || [ -d /Applications/Chromium.app ]
}

has_module() {
  python3 -c "import $1" 2>/dev/null || /usr/bin/python3 -c "import $1" 2>/dev/null
}

# The wheel is tested in an environment made from one Python that has all of these.
has_python_tools() {
  has_module "ensurepip, ipykernel, igraph, networkx, pandas, pytest"
}

has_jupyter() {
  has jupyter-notebook && has jupyter-nbconvert && has jupyter-trust && has_module ipykernel
}

# Libraries have no command to look for, so this asks Debian's own list where there is one.
missing_packages() {
  has dpkg-query || return 0
  for package; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || printf ' %s' "$package"
  done
}

install_test_tools() {
  local missing="" sudo=""
  has_chromium || missing+=" chromium"
  has mkdocs || missing+=" mkdocs"
  has sphinx-build || missing+=" python3-sphinx"
  has_jupyter || missing+=" jupyter-notebook jupyter-nbconvert jupyter-nbformat python3-ipykernel"
  has_python_tools || missing+=" python3-venv python3-ipykernel python3-igraph python3-networkx python3-pandas python3-pytest"
  has flake8 || missing+=" flake8"
  has mypy || missing+=" mypy"
  if [ "$(uname)" = Linux ]; then # elsewhere, the tests of these two browsers are skipped
    has firefox-esr || has firefox || missing+=" firefox-esr"
    has WebKitWebDriver || missing+=" webkit2gtk-driver"
    missing+=$(missing_packages xvfb xauth dbus-x11 gstreamer1.0-plugins-base \
      libgl1-mesa-dri libegl1 libgles2 libegl-mesa0 libglx-mesa0 libgl1) # a screen with WebGL2 for them
  fi
  has node || missing+=" nodejs"
  has npm || missing+=" npm"
  has git || missing+=" git"
  if [ -n "$missing" ]; then
    [ "$(id -u)" = 0 ] || sudo=sudo
    if ! has apt-get || ! has "${sudo:-true}"; then
      fail "the tests need these; install them and run this again:$missing"
    fi
    echo "Installing$missing" >&2
    # shellcheck disable=SC2086 # both are lists of words
    { $sudo apt-get update -qq && $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing; } >&2 ||
      fail "apt-get failed; install these and run this again:$missing"
  fi
  [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --no-audit --no-fund >&2
}

case "${1:-}" in
"" | quick | dist) build "$@" ;;
serve)
  build
  exec "$root/dist/tartan" "$@"
  ;;
test)
  cd "$root"
  need_go
  install_test_tools
  build dist "$(go env GOHOSTOS)/$(go env GOHOSTARCH)"
  # These are the build's settings, so its compiled packages serve the tests too.
  export CGO_ENABLED=0 GOFLAGS="${GOFLAGS:-} -trimpath"
  export RAPID_SEED=${RAPID_SEED:-1} # the property tests' seed; 0 draws a new one
  status=0
  go test ./... || status=1
  go test -tags e2e -count=1 -timeout 30m ./e2e || status=1
  exit $status
  ;;
-h | --help | help) sed -n '2,8s/^# \{0,1\}//p' "$0" ;;
*) fail "there is no command \"$1\"; see ./build.sh help" ;;
esac
