# Sourced by ./wold and wold-bench/run, with $root set to the checkout.

# build_if_stale MODULE PRODUCT SOURCE...: has Maven package MODULE unless PRODUCT is newer than every SOURCE.
build_if_stale() {
    module=$1 product=$2
    shift 2
    # This file exists from the start of a build to its successful end, so a half-written product is never run.
    unfinished=$product.unfinished
    is_fresh "$@" && return
    if ! command -v mvn >/dev/null; then
        echo "wold: Maven is needed to build $module. Install version 3.8 or later, and put mvn on the PATH." >&2
        return 1
    fi
    mkdir -p "$root/target" "${product%/*}" || return
    (
        take_turn
        is_fresh "$@" && exit
        echo "wold: building $module, which is done once after each change to the source..."
        touch "$unfinished"
        # Removed rather than overwritten, so that a run in progress keeps the file it has open.
        rm -f "$product"
        if ! (cd "$root" && mvn --batch-mode --quiet -Dlauncher -Dmaven.test.skip -pl "$module" -am package) >"$root/target/build.log" 2>&1; then
            cat "$root/target/build.log"
            echo "wold: the build failed. It needs a JDK of version 17 or later; Maven's messages are above."
            exit 1
        fi
        # Dated from the build's start, so that an edit made during the build counts as newer.
        touch -r "$unfinished" "$product" && rm "$unfinished"
    ) </dev/null >&2
}

is_fresh() {
    [ -f "$product" ] && [ ! -e "$unfinished" ] && [ -z "$(find "$root/pom.xml" "$@" -newer "$product")" ]
}

# Waits until no other launcher is building, and keeps the others waiting until this subshell ends.
take_turn() {
    lock=$root/target/build.lock
    if command -v flock >/dev/null; then
        exec 9>"$lock"
        flock 9
        return
    fi
    until mkdir "$lock.d" 2>/dev/null; do
        # A lock this old was left by a killed build.
        find "$lock.d" -prune -mmin +10 -exec rmdir {} + 2>/dev/null
        sleep 1
    done
    trap 'rmdir "$lock.d"' EXIT
    trap 'exit 130' HUP INT TERM
}
