# shellcheck shell=sh disable=SC3013
# Keeps a checkout's jars as new as its source. The launcher that includes this defines fail MESSAGE CODE.
#
# Beside a jar, JAR.sum holds the checksum of the source that a launcher built it from, and has the time at which that
# was last found true. JAR.building exists from the start of a build until it has succeeded.

# build_if_stale ROOT MODULE JAR. HIGHWATER_BUILT names a checkout to leave alone: an experiment must not change midway.
build_if_stale() {
    if [ -f "$3" ] && [ ! -e "$3.building" ]; then
        if [ "${HIGHWATER_BUILT:-}" -ef "$1" ]; then return; fi
        checked=$3
        if [ "$3.sum" -nt "$3" ]; then checked=$3.sum; fi
        has_newer "$1/pom.xml" "$1/engine/pom.xml" "$1/engine/src/main" || {
            [ "$2" != engine ] && has_newer "$1/$2/pom.xml" "$1/$2/src/main"
        } || return 0
    fi
    identify_java
    if mkdir -p "${3%/*}" 2>/dev/null && [ -w "${3%/*}" ] && command -v mvn >/dev/null; then
        build "$@" || fail "the build failed" 32
    elif [ -f "$3" ]; then
        echo "warning: the source is newer than the program, and building needs Maven (mvn) and write access" >&2
    else
        fail "the first run builds Highwater, which needs Maven (mvn) and write access to the checkout"
    fi
}

# Whether any of these files, or any below them, is newer than $checked. A deleted file leaves its directory newer.
has_newer() {
    [ -n "$(find -L "$@" -newer "$checked" ! -name '.*' 2>/dev/null)" ]
}

# A time can change while the content does not, so the checksum has the last word. One launcher builds at a time.
build() (
    CDPATH='' cd -P -- "$1" || exit
    if command -v flock >/dev/null; then exec 9<pom.xml && flock 9; fi
    sum=$(find pom.xml engine/pom.xml engine/src/main "$2/pom.xml" "$2/src/main" -type f ! -name '.*' ! -name '*~' \
        -exec cksum {} + | LC_ALL=C sort | cksum)
    if [ -f "$3" ] && [ ! -e "$3.building" ] && [ ! "$3" -nt "$3.sum" ] && [ "$(cat "$3.sum" 2>/dev/null)" = "$sum" ]; then
        exec touch "$3.sum"
    fi
    echo "Building Highwater ($2)..." >&2
    : >"$3.building"
    # A program that is running keeps the jar that it has open, provided that the new one is another file.
    rm -f "$3" "$3.sum"
    if ! said=$(without_own_jvm_flags mvn -B -q -Dquick -Dmaven.test.skip=true -pl "$2" -am package 2>&1 </dev/null 9<&-); then
        printf '%s\n' "$said" | sed "s/$(printf '\033')\[[0-9;]*m//g" >&2
        exit 1
    fi
    # The jar gets the time at which the build began, so that a file changed during the build is newer.
    echo "$sum" >"$3.sum" && touch -r "$3.building" "$3" "$3.sum" && rm "$3.building"
)
