# shellcheck shell=sh disable=SC2034
# Reads the few arguments on which the JVM's flags depend. The program checks them all later.

# read_arguments ARGUMENT...: sets $subcommand, $search, $threads, $memory_limit, and $reads_stdin if a task comes from there.
read_arguments() {
    subcommand=${1:-} search=agile threads='' memory_limit='' reads_stdin='' previous=''
    for argument do
        case $argument in
            --) break ;;
            --*=*) note_option "${argument%%=*}" "${argument#*=}" ;;
            -) case $previous in --plan-file | --stats-json) ;; *) reads_stdin=yes ;; esac ;;
            /dev/stdin | /dev/fd/*) reads_stdin=yes ;;
            *) note_option "$previous" "$argument" ;;
        esac
        previous=$argument
    done
}

# note_option NAME VALUE
note_option() {
    case $1 in
        --search) search=$2 ;;
        --threads) threads=$2 ;;
        --memory-limit) memory_limit=$2 ;;
    esac
}
