# shellcheck shell=sh disable=SC2154
# Chooses when the optimising compiler (C2) takes over, for an eager search on several CPUs.
#
# Until then the code counts its own calls and branches, in counters that all threads share. Two cores that run such code
# pass those cache lines back and forth, and are slower than one. So the long wait that jvm.options sets is cut to a quarter.

# Adds to $flags. Call read_arguments first.
compile_sooner_if_parallel() {
    if [ "$search" != agile ] && [ "$threads" != 1 ] && has_several_cpus; then
        flags="$flags -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=2000"
        flags="$flags -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000"
    fi
}

# True also where the system does not say.
has_several_cpus() {
    [ -r /proc/self/status ] || return 0
    while read -r key cpus; do
        case $key$cpus in
            Cpus_allowed_list:*[,-]*) return 0 ;;
            Cpus_allowed_list:*) return 1 ;;
        esac
    done </proc/self/status
}
