# shellcheck shell=sh
# What the scripts share. Sourcing this moves to the top of the source tree.
cd "$(dirname "$0")/.." || exit

# usage SCRIPT: prints the usage line of its opening comment, and ends.
usage() {
    sed -n 's/^# usage:/usage:/p' "$1" >&2
    exit 2
}

# install_packages GROUP...: installs what is missing of the lists in scripts/packages.d/.
install_packages() {
    wanted=$(cd scripts/packages.d && cat "$@" | sort -u | tr '\n' ' ')
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so nothing is installed. These are needed: $wanted"
        return
    fi
    missing=
    for package in $wanted; do
        dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    echo "Installing the missing packages:$missing"
    as_root=
    [ "$(id -u)" -eq 0 ] || as_root=sudo
    $as_root apt-get update -qq
    # shellcheck disable=SC2086 # a list of words
    $as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends $missing >/dev/null
}

# configure_in FOLDER [CONFIGURE-ARGUMENT...]: configures it if need be. CONFIGURE_FLAGS adds arguments.
configure_in() {
    folder=$1
    shift
    [ -x configure ] || autoreconf -i 2>&1 | sed '/installing\|copying\|putting/d'
    [ ! -f "$folder/Makefile" ] || return 0
    mkdir -p "$folder"
    # shellcheck disable=SC2086 # a list of words
    (cd "$folder" && MAKEFLAGS=-j$(nproc) ../configure -q "$@" ${CONFIGURE_FLAGS:-})
}

# make_in FOLDER [TARGET...]
make_in() {
    "${MAKE:-make}" -s --no-print-directory -j"$(nproc)" -C "$@"
}

build() {
    echo "Building in build/"
    configure_in build
    make_in build
}
