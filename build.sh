#!/usr/bin/env bash
# Installs what is missing, builds, and runs or tests.
set -euo pipefail

usage() {
  cat <<'END'
usage: ./build.sh                         build the commands in build/bin, for every target
       ./build.sh run FILE [OPTION...]    build, then compile and run FILE
       ./build.sh explore [OPTION...]     build, then serve the explorer
       ./build.sh test                    build, then run every test
       ./build.sh sanitize                the same under ASan and UBSan, in build-sanitize/
       ./build.sh coverage                the same in build-coverage/, then say what was never run
       ./build.sh fuzz TARGET [SECONDS]   fuzz a language's front end, `core` or `input`
       ./build.sh package                 build a .deb, a portable archive and a .vsix in build/
       ./build.sh web                     build the explorer as a static site, and an npm package, in build/

LLVM_VERSION picks an LLVM from 19 to 22; the default is the newest that is installed or
installable. BUILD_DIR is another directory than build/. `web` first builds LLVM for WebAssembly, which
takes long, in WEB_TOOLCHAIN; the default is ~/.cache/setlanc.
END
}

root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
out=$(realpath -m "${BUILD_DIR:-$root/build}")
llvm_versions=(22 21 20 19)

has() { command -v "$1" >/dev/null; }

is_installed() { [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed ]]; }

as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

update_lists() {
  [[ -n ${lists_are_new-} ]] || as_root apt-get update -qq >&2 </dev/null
  lists_are_new=yes
}

install_missing() {
  local package missing=()
  has apt-get || return 0 # CMake says what it cannot find.
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "build.sh: installing ${missing[*]}" >&2
  if ! { update_lists &&
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"; } >&2 </dev/null; then
    echo "build.sh: could not install them; as root, run: apt-get install ${missing[*]}" >&2
    return 1
  fi
}

# Prints the path of Clang of this version, which may have no number in its name.
find_clang() {
  command -v "clang-$1" || { [[ $(clang -dumpversion 2>/dev/null) == "$1".* ]] && command -v clang; }
}

is_available() {
  has apt-get || { find_clang "$1" >/dev/null; return; }
  is_installed "llvm-$1-dev" && return
  # Once a build is set up, only the lists that apt already has are asked.
  [[ -f $out/configured ]] || update_lists || true
  [[ -n $(apt-cache madison "llvm-$1-dev" 2>/dev/null) ]]
}

choose_llvm() {
  if [[ -n ${LLVM_VERSION-} ]]; then
    [[ " ${llvm_versions[*]} " == *" $LLVM_VERSION "* ]] ||
      { echo "build.sh: LLVM_VERSION must be one of ${llvm_versions[*]}" >&2 && exit 2; }
    llvm_versions=("$LLVM_VERSION")
  fi
  for llvm in "${llvm_versions[@]}"; do
    is_available "$llvm" && { has apt-get || { has cmake && has ninja; }; } && return
  done
  cat >&2 <<END
build.sh: this needs Clang, LLD and LLVM of one version (${llvm_versions[*]}), with the headers and static
libraries of LLVM and LLD; CMake 3.25 or later; Ninja; and the headers and static libraries of glibc,
musl, libstdc++, zlib, Zstandard and LibTomMath. The tests also need GoogleTest, lit, FileCheck, Python 3,
gettext, gdb and Chromium. They and the explorer need Node 18 or later, npm and libevent.
Install them, and run this again.
END
  exit 1
}

# Takes the name of one of CMakePresets.json's presets, and turns off what is not needed yet.
# Progress goes to standard error: standard output belongs to the program that is run.
configure() {
  local preset=${1-default}
  [[ $preset == default ]] || out=$out-$preset
  choose_llvm
  install_missing cmake ninja-build {clang,lld}-"$llvm" {llvm,liblld,libpolly}-"$llvm"-dev libtommath-dev zlib1g-dev libzstd-dev
  # A configure that failed or was interrupted leaves a cache that must not be trusted.
  if [[ $(cat "$out/configured" 2>/dev/null) != "$llvm" || ! -f $out/build.ninja ]]; then
    local clang
    clang=$(find_clang "$llvm")
    rm -f "$out/configured" "$out/bin/setlan-lsp"
    cmake --fresh -S "$root" -B "$out" --preset "$preset" --log-level=NOTICE \
      -DSETLAN_TESTS=OFF ${CI:+-DSETLAN_WERROR=ON} \
      -DCMAKE_C_COMPILER="$clang" -DCMAKE_CXX_COMPILER="${clang%clang*}clang++${clang##*clang}" >&2
    echo "$llvm" >"$out/configured"
  fi
}

turn_on() {
  grep -qs "^$1:BOOL=ON" "$out/CMakeCache.txt" && return
  rm "$out/configured"
  cmake "$out" --log-level=WARNING "-D$1=ON" >&2 || exit
  echo "$llvm" >"$out/configured"
}

# What setlanc needs, and setlan does not.
add_targets() {
  install_missing musl-dev
  if has apt-get; then
    local other=arm64 gcc
    [[ $(uname -m) == x86_64 ]] || other=amd64
    gcc=$(dpkg-query --show --showformat='${Depends}' "clang-$llvm" | grep -o 'libstdc++-[0-9]*-dev')
    install_missing {libc6-dev,"$gcc"}-$other-cross wasi-libc "libclang-rt-$llvm-dev-wasm32" xz-utils \
      mingw-w64-x86-64-dev g++-mingw-w64-x86-64-win32 &&
      { [[ -d $out/downloads/libtommath && -d $out/downloads/musl && -d $out/downloads/libc++-$llvm ]] || update_lists || true; } &&
      "$root/cmake/download" "$out/downloads" "$llvm" >&2 && local is_ready=yes
  fi
  if [[ -n ${is_ready-} ]]; then
    turn_on SETLAN_OTHER_TARGETS
  else
    echo "build.sh: other targets than this machine are left out; docs/targets.md says what they need" >&2
  fi
}

# Installs the npm packages of a folder, unless they are newer than its lock file.
install_node_packages() {
  local folder=$root/$1
  has node || install_missing nodejs || return
  has npm || install_missing npm || return
  [[ $folder/node_modules/.package-lock.json -nt $folder/package-lock.json ]] ||
    npm ci --prefix "$folder" --ignore-scripts --no-audit --no-fund --loglevel=error >&2 </dev/null
}

add_explorer() { install_missing libevent-dev && install_node_packages explorer && turn_on SETLAN_EXPLORER; }

add_tests() {
  install_missing "llvm-$llvm-tools" libgtest-dev python3 gdb qemu-user gettext zstd
  [[ $(uname -m) != x86_64 ]] || has wine || install_missing wine wine64
  has chromium || install_missing chromium
  install_node_packages test
  add_explorer
  turn_on SETLAN_TESTS
}

build() { cmake --build "$out" --parallel "$(nproc)" --target "$@" >&2 </dev/null; }

build_sanitized() {
  configure sanitize
  install_missing "libclang-rt-$llvm-dev"
  add_tests
  build "$@"
}

fuzz() {
  local target=$1 seconds=$2 seed
  build_sanitized "fuzz-$target"
  local corpus=$out/corpus/$target
  mkdir -p "$corpus"
  if [[ $target == input ]]; then
    printf '12\n-7\r\n+003\ntrue\n2147483647\n1 2\n' >"$corpus/seed"
  elif [[ $target == core ]]; then
    build setlanc
    for seed in "$root"/examples/*.* "$root"/test/*/run*.{stl,subl,plen,sp,sc} "$root"/test/Opt/*.core; do
      [[ ! -f $seed ]] || "$out/bin/setlanc" -w --dump-core "$seed" >"$corpus/${seed##*/}.core"
    done
  else
    for seed in {0..19}; do
      "$root/test/Differential/run.py" . "$target" --show --first "$seed" >"$corpus/seed-$seed"
    done
    find "$root/test" "$root/examples" -name "*.${extensions[$target]}" -exec cp -t "$corpus" --backup=numbered {} +
  fi
  cd "$out"
  "test/Fuzz/fuzz-$target" -max_total_time="$seconds" -timeout=25 -max_len=4096 "$corpus"
}

# The module carries runtimes that a native build makes, with the same LLVM. See docs/web.md.
build_web() {
  local results=$out toolchain
  toolchain=$(realpath -m "${WEB_TOOLCHAIN:-${XDG_CACHE_HOME:-$HOME/.cache}/setlanc}")
  out=$results/web-parts/native
  LLVM_VERSION=19 configure
  add_targets
  grep -qs '^SETLAN_OTHER_TARGETS:BOOL=ON' "$out/CMakeCache.txt" || exit
  install_missing zstd
  install_node_packages explorer
  "$root/web/toolchain/build" "$toolchain" >&2
  build runtime-files runtime-symbols
  cmake --install "$out" --component licenses --prefix "$results/web-parts" >/dev/null

  local native=$out
  out=$results/web-parts/module
  (
    PATH=$toolchain/emscripten/bin:$PATH
    emcmake cmake -S "$root/web" -B "$out" -G Ninja --log-level=NOTICE ${CI:+-DSETLAN_WERROR=ON} \
      -DSETLAN_NATIVE_BUILD="$native" -DSETLAN_TOOLCHAIN="$toolchain" >&2
    build all
  )
  node "$root/web/assemble.js" "$out/compiler.wasm" "$results/web-parts/share/doc/setlanc/licenses" "$toolchain" "$results"
}

declare -A extensions=([setlan]=stl [subsetl]=subl [plen]=plen [sapphire]=sp [supercool]=sc [core]=core [input]=txt)

case ${1-}:$# in
:0)
  configure
  add_targets
  add_explorer || echo "build.sh: setlan-explore is left out; it needs libevent, Node and npm" >&2
  build commands
  ;;
explore:*)
  configure
  add_targets
  add_explorer
  build setlan-explore
  shift
  exec "$out/bin/setlan-explore" "$@"
  ;;
run:1 | fuzz:1) usage >&2 && exit 2 ;;
run:*)
  configure
  build setlan
  shift
  exec "$out/bin/setlan" "$@"
  ;;
test:1)
  configure
  add_targets
  add_tests
  build all
  ctest --test-dir "$out" --verbose
  ;;
sanitize:1)
  build_sanitized all
  ctest --test-dir "$out" --verbose
  ;;
coverage:1)
  configure coverage
  install_missing "libclang-rt-$llvm-dev"
  add_targets
  add_tests
  build all
  rm -rf "$out/profiles"
  status=0
  ctest --test-dir "$out" --verbose || status=$?
  cmake --build "$out" --target coverage-report
  exit $status
  ;;
fuzz:[23])
  [[ -n ${extensions[$2]-} ]] || { echo "build.sh: the targets are ${!extensions[*]}" >&2 && exit 2; }
  fuzz "$2" "${3-600}"
  ;;
package:1)
  configure
  add_targets
  add_explorer
  install_missing dpkg-dev file
  build commands
  install_node_packages editors/vscode
  (cd "$root/editors/vscode" && npm run --silent package -- --out "$out/setlan.vsix" >&2)
  (cd "$out" && cpack)
  ;;
web:1) build_web ;;
--help:1 | -h:1) usage ;;
*) usage >&2 && exit 2 ;;
esac
