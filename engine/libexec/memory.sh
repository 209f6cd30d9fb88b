# shellcheck shell=sh disable=SC2034,SC2154
# Sizes the JVM to --memory-limit, to a control group's memory.high and to the limit on the address space. All sizes are in MiB.

# What the JVM reserves besides its heap, given the flags in fit_address_space.
jvm_overhead=400

# Adds to $flags; call read_arguments first. Sets $address_space if that is limited, $tight if the JVM may not start in
# it, and $can_restart if another attempt could have a larger heap (see the class Restart).
size_memory() {
    heap='' address_space='' tight='' can_restart=''

    # The program enforces --memory-limit itself. Sizing the heap to it as well keeps garbage from using the limit up.
    # In a batch the limit is each problem's, not the process's.
    to_megabytes "$memory_limit"
    if [ "$subcommand" != batch ] && [ "$megabytes" -ge 64 ] && [ "$megabytes" -le 1048576 ]; then
        heap=$((megabytes - 40))
    fi

    read_memory_high /proc/self/cgroup /sys/fs/cgroup
    if [ -n "$high" ] && { [ -z "$heap" ] || [ "$heap" -gt $((high * 3 / 4)) ]; }; then
        heap=$((high < 43 ? 32 : high * 3 / 4))
    fi

    read_address_space
    [ -z "$address_space" ] || fit_address_space "$subcommand"

    # These two come after the launcher's flags, so a heap that they size must not get half of its sizes from here.
    case "${HIGHWATER_JAVA_OPTS:-} ${_JAVA_OPTIONS:-}" in
        *-Xm[xs]* | *HeapSize=*) heap='' can_restart='' ;;
    esac
    if [ -n "$heap" ]; then
        young=$((heap < 984 ? (heap + 40) / 8 : 128))
        flags="$flags -Xmx${heap}m -Xms$((2 * young))m -Xmn${young}m"
    fi
}

# Sets $megabytes to a size such as 512, 1.9G or 2GiB, or to 0 if it is none. The program reports a malformed one.
to_megabytes() {
    megabytes=0
    number=${1%%[!0-9.]*}
    unit=${1#"$number"} whole=${number%%.*}
    fraction=${number#"$whole"}
    fraction=${fraction#.}000
    case $number in '' | *.*.*) return ;; esac
    [ "${#whole}" -le 9 ] || return 0
    whole=${whole#"${whole%%[!0]*}"}
    # The leading 1 keeps the first three decimals from being read as octal.
    thousandths=$((${whole:-0} * 1000 + 1${fraction%"${fraction#???}"} - 1000))
    case ${unit# } in
        [kK]*) megabytes=$((thousandths / 1024000)) ;;
        '' | [mM]*) megabytes=$((thousandths / 1000)) ;;
        [gG]*) megabytes=$((thousandths * 1024 / 1000)) ;;
        [tT]*) megabytes=$((thousandths * 1048576 / 1000)) ;;
    esac
}

# read_memory_high GROUPS MOUNT. Sets $high to the least limit of the process's control groups (version 2), if one of them
# has a memory.high. The JVM heeds only memory.max, and the kernel all but stops a group above memory.high.
read_memory_high() {
    high='' least='' group=''
    [ -r "$1" ] || return 0
    while IFS= read -r entry; do
        case $entry in 0::/*) group=${entry#0::} ;; esac
    done <"$1"
    group=${group%/}/
    while [ -n "$group" ]; do
        group=${group%/*}
        for limit_file in memory.high memory.max; do
            bytes=max
            [ ! -r "$2$group/$limit_file" ] || read -r bytes <"$2$group/$limit_file" || :
            case $bytes in '' | *[!0-9]*) continue ;; esac
            [ "$limit_file" = memory.max ] || high=yes
            if [ -z "$least" ] || [ "$bytes" -lt "$least" ]; then least=$bytes; fi
        done
    done
    [ -z "$high" ] || high=$((least / 1048576))
}

# Sets $address_space. A limit on the data segment (ulimit -d) counts a part of the address space, so keeping the whole
# within it keeps both, and the program has one limit to watch.
# shellcheck disable=SC3045 # Every sh in use has these options.
read_address_space() {
    kilobytes=''
    for found in $(ulimit -v 2>/dev/null; [ ! -d /proc/self ] || ulimit -d 2>/dev/null); do
        case $found in *[!0-9]*) continue ;; esac
        if [ -z "$kilobytes" ] || [ "$found" -lt "$kilobytes" ]; then kilobytes=$found; fi
    done
    if [ -n "$kilobytes" ]; then
        ulimit -S -v "$kilobytes" 2>/dev/null || :
        address_space=$((kilobytes / 1024))
    fi
}

# fit_address_space COMMAND. Left alone, the JVM reserves over 1.3 GB for classes and code, and malloc 64 MB for each
# thread. What remains is divided between the heap and a search's states, which lie outside it.
fit_address_space() {
    export MALLOC_ARENA_MAX=1
    small_jvm='-XX:CompressedClassSpaceSize=32m -XX:ReservedCodeCacheSize=48m -XX:CICompilerCount=2'
    flags="$flags $small_jvm"
    case $1 in
        translate | validate | show) percent=92 ;;
        *)
            # The thread that reads the task has a deep stack of its own.
            flags="$flags -Xss2m"
            case $1:$reads_stdin:${HIGHWATER_ATTEMPT:-1} in
                batch:* | *:yes:*) percent=50 ;;
                *:1) percent=20 can_restart=yes ;;
                *:2) percent=55 can_restart=yes ;;
                *) percent=88 ;;
            esac
            ;;
    esac
    share=$(((address_space - jvm_overhead) * percent / 100))
    [ "$share" -ge 32 ] || share=32
    [ "$address_space" -ge 1024 ] || tight=yes
    if [ -n "$heap" ] && [ "$heap" -le "$share" ]; then
        can_restart=''
    else
        heap=$share
    fi
    [ "$address_space" -ge $((jvm_overhead + 112)) ] ||
        fail "Java cannot start in $address_space MB of address space (ulimit -v): Highwater needs $((jvm_overhead + 112)) MB or more"
}
