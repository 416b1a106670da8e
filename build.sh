#!/usr/bin/env bash
# Installs what is missing, builds, and runs or tests.
set -euo pipefail

usage() {
  cat <<'END'
usage: ./build.sh                         build build/bin/setlanc, setlan and setlan-lsp
       ./build.sh run FILE [OPTION...]    build, then compile and run FILE
       ./build.sh test                    build, then run every test
       ./build.sh sanitize                the same under ASan and UBSan, in build-sanitize/
       ./build.sh fuzz TARGET [SECONDS]   fuzz a language's front end, `core` or `input`
       ./build.sh package                 build a .deb in build/
END
}

root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
build_packages=(cmake ninja-build clang-22 lld-22 llvm-22-dev liblld-22-dev libpolly-22-dev
  libtommath-dev zlib1g-dev libzstd-dev libgtest-dev)
products=(setlanc setlan setlan-lsp runtime-library)
test_packages=(llvm-22-tools python3 gdb qemu-user gettext)

install_missing() {
  local package missing=() as_root=()
  if ! command -v apt-get >/dev/null; then
    command -v clang++-22 >/dev/null && command -v cmake >/dev/null && command -v ninja >/dev/null && return
    echo "build.sh: install what these Debian packages provide, then run this again: $*" >&2
    exit 1
  fi
  for package in "$@"; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "build.sh: installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  if ! { "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"; } >&2 </dev/null; then
    echo "build.sh: could not install them; as root, run: apt-get install ${missing[*]}" >&2
    exit 1
  fi
}

# Progress goes to standard error: standard output belongs to the program that is run.
configure() {
  local directory=$1
  shift
  # A configure that failed or was interrupted leaves a cache that must not be trusted.
  if [[ ! -f $directory/configured || ! -f $directory/build.ninja ]]; then
    rm -f "$directory/configured"
    cmake --fresh -S "$root" -B "$directory" -G Ninja --log-level=WARNING "$@" >&2
    touch "$directory/configured"
  fi
}

build() {
  local directory=$1
  shift
  cmake --build "$directory" --parallel "$(nproc)" --target "$@" >&2 </dev/null
}

build_tools() {
  install_missing "${build_packages[@]}"
  configure "$root/build" ${CI:+-DSETLAN_WERROR=ON}
  build "$root/build" "$@"
}

build_sanitized() {
  install_missing "${build_packages[@]}" "${test_packages[@]}" libclang-rt-22-dev
  configure "$root/build-sanitize" -DSETLAN_SANITIZE=ON -DCMAKE_BUILD_TYPE=None
  build "$root/build-sanitize" "$@"
}

fuzz() {
  local target=$1 seconds=$2 seed
  local corpus=$root/build-sanitize/corpus/$target
  build_sanitized "fuzz-$target"
  mkdir -p "$corpus"
  if [[ $target == input ]]; then
    printf '12\n-7\r\n+003\ntrue\n2147483647\n1 2\n' >"$corpus/seed"
  elif [[ $target == core ]]; then
    build_tools setlanc
    for seed in "$root"/examples/*.* "$root"/test/*/run*.{stl,subl,plen,sp,sc} "$root"/test/Opt/*.core; do
      [[ ! -f $seed ]] || "$root/build/bin/setlanc" -w --dump-core "$seed" >"$corpus/${seed##*/}.core"
    done
  else
    for seed in {0..19}; do
      "$root/test/Differential/run.py" . "$target" --show --first "$seed" >"$corpus/seed-$seed"
    done
    find "$root/test" "$root/examples" -name "*.${extensions[$target]}" -exec cp -t "$corpus" --backup=numbered {} +
  fi
  cd "$root/build-sanitize"
  ASAN_OPTIONS=allow_user_poisoning=0 "test/Fuzz/fuzz-$target" -max_total_time="$seconds" -timeout=25 -max_len=4096 "$corpus"
}

declare -A extensions=([setlan]=stl [subsetl]=subl [plen]=plen [sapphire]=sp [supercool]=sc [core]=core [input]=txt)

case ${1-}:$# in
:0) build_tools "${products[@]}" ;;
run:1 | fuzz:1) usage >&2 && exit 2 ;;
run:*)
  build_tools setlan
  shift
  exec "$root/build/bin/setlan" "$@"
  ;;
test:1)
  install_missing "${build_packages[@]}" "${test_packages[@]}"
  build_tools all
  ctest --test-dir "$root/build" --verbose
  ;;
sanitize:1)
  build_sanitized all
  ctest --test-dir "$root/build-sanitize" --verbose
  ;;
fuzz:[23])
  [[ -n ${extensions[$2]-} ]] || { echo "build.sh: the targets are ${!extensions[*]}" >&2 && exit 2; }
  fuzz "$2" "${3-600}"
  ;;
package:1)
  install_missing dpkg-dev file
  build_tools "${products[@]}"
  (cd "$root/build" && cpack)
  ;;
--help:1 | -h:1) usage ;;
*) usage >&2 && exit 2 ;;
esac
