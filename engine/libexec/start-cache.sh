# shellcheck shell=sh disable=SC2034,SC2154,SC3013,SC2030,SC2031
# The start-up cache holds the classes of a rehearsal, ready to be mapped into memory; from Java 25 on, it also holds
# them linked, with the profiles of their methods. It belongs to one jar and one JDK. Each is a directory of
#
#   about      three lines: the JDK's major version, and the paths of java and of the jar
#   java-time  empty, with the modification time that java had
#   jar-time   the same for the jar
#   classes    the cache itself; missing if this JDK cannot make one
#
# These lie beside the jar, or in the user's cache directory if that place is read-only.

# What the jar's manifest says, as words of a command. With those and the cache, Java need not open the jar, which saves
# a small task a tenth of its time. From Java 22 on the manifest says more.
manifest='--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED --add-exports=java.base/jdk.internal.module=ALL-UNNAMED
io.highwater.internal.cli.Main'

# Sets the words that go before and after the jar's path in a command. The argument is empty for a run without a cache.
choose_entry() {
    if [ -n "$1" ] && [ "$java_version" -lt 22 ]; then
        before_jar=-cp after_jar=$manifest
    else
        before_jar=-jar after_jar=''
    fi
}

# Sets $start_cache to the JVM flag that names the cache, if there is one. Checks the version of a JDK not seen before.
find_start_cache() {
    start_cache='' user_caches=${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/highwater
    use_known_cache && return
    identify_java
    use_known_cache && return
    caches=$lib
    [ -w "$lib" ] || caches=$user_caches
    if make_start_cache </dev/null >/dev/null 2>&1 && use_known_cache; then return; fi
    # Nothing shows yet that this JVM can start.
    tight=yes
}

use_known_cache() {
    for cache in "$lib"/start-cache-* "$user_caches"/start-cache-*; do
        if same_time "$java" "$cache/java-time" && same_time "$jar" "$cache/jar-time" &&
            { read -r java_version && read -r its_java && read -r its_jar; } 2>/dev/null <"$cache/about" &&
            [ "$java" -ef "$its_java" ] && [ "$jar" -ef "$its_jar" ]; then
            if [ -s "$cache/classes" ] && [ "$java_version" -ge 25 ]; then
                start_cache=-XX:AOTCache=$cache/classes quiet_jvm="$quiet_jvm -Xlog:aot*=off"
            elif [ -s "$cache/classes" ]; then
                start_cache=-XX:SharedArchiveFile=$cache/classes
            fi
            return 0
        fi
    done
    return 1
}

same_time() {
    [ -e "$2" ] && [ ! "$1" -nt "$2" ] && [ ! "$1" -ot "$2" ]
}

# Works in a draft, which is renamed when it is whole, so that launchers may do this at the same time.
make_start_cache() (
    its_java=$(readlink -f -- "$java") && its_jar=$(readlink -f -- "$jar") &&
        mkdir -p "$caches" && draft=$(mktemp -d "$caches/draft.XXXXXX") || exit
    trap 'rm -rf "$draft"' EXIT
    trap 'exit 1' HUP INT TERM
    chmod 755 "$draft" && touch -r "$java" "$draft/java-time" && touch -r "$jar" "$draft/jar-time" &&
        printf '%s\n' "$java_version" "$its_java" "$its_jar" >"$draft/about" || exit
    # On a very busy machine, a rehearsal may load the vector kernel, which no cache can hold.
    if ! rehearse && ! rehearse; then
        # A later run may have more memory. A JVM that runs, but cannot make a cache, is remembered as it is.
        [ -z "$address_space" ] && jvm --dry-run -jar "$its_jar" || exit
        rm -f "$draft/classes"
    fi
    rm -rf "$draft/rehearsal" "$draft/record"
    cache=$caches/start-cache-$(cksum <"$draft/about" | cut -d ' ' -f 1)
    rm -rf "$cache"
    mv "$draft" "$cache"
)

rehearse() {
    rm -rf "$draft/rehearsal"
    choose_entry "$draft/classes"
    # shellcheck disable=SC2086 # A list of words.
    set -- "-Dhighwater.rehearsal=$draft/rehearsal" "$before_jar" "$its_jar" $after_jar "$root/docs/examples"
    if [ "$java_version" -ge 25 ]; then
        jvm -XX:AOTMode=record "-XX:AOTConfiguration=$draft/record" "$@" &&
            jvm -XX:AOTMode=create "-XX:AOTConfiguration=$draft/record" "-XX:AOTCache=$draft/classes" -cp "$its_jar"
    else
        jvm "-XX:DumpLoadedClassList=$draft/record" "$@" &&
            jvm -Xshare:dump "-XX:SharedClassListFile=$draft/record" "-XX:SharedArchiveFile=$draft/classes" -cp "$its_jar"
    fi
}

jvm() {
    # shellcheck disable=SC2086 # A list of words.
    without_own_jvm_flags "$java" "@$home/bin/jvm.options" ${address_space:+$small_jvm -Xmx128m} \
        -XX:+SuppressFatalErrorMessage -XX:-CreateCoredumpOnCrash "$@"
}
