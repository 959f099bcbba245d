# shellcheck shell=sh
# Running the tests of a build tree, for scripts/test and scripts/sanitize.

suite_count() {
    find "$folder" -name '*.trs' -exec cat {} + | grep -cE "^:test-result: ($1)" || true
}

system_count() {
    grep -E ' in [0-9.]+s' "$folder/system-tests.log" | tail -n 1 | grep -oE "[0-9]+ ($1)" |
        awk '{ sum += $1 } END { print sum + 0 }'
}

# run_tests FOLDER [PYTEST-ARGUMENT...]: the Check suites, on an X server of their own, then pytest.
run_tests() {
    folder=$1
    shift
    has_failed=0
    find "$folder" -name '*.trs' -delete
    xvfb-run -a -s '-screen 0 1280x1024x24 -noreset' "${MAKE:-make}" -s --no-print-directory \
        -O -j"$(nproc)" -C "$folder" check >"$folder/suites.log" 2>&1 || has_failed=1
    grep -v '^PASS: ' "$folder/suites.log" || true

    # Debian's Python, since it has Debian's packages.
    { CHALKGL_BUILD=$folder /usr/bin/python3 -m pytest -q -rfEs -p no:cacheprovider -n auto \
        --maxprocesses 8 "$@" conformance/system || echo "pytest exited with $?"; } 2>&1 |
        tee "$folder/system-tests.log"
    ! grep -q '^pytest exited' "$folder/system-tests.log" || has_failed=1

    passed=$(($(suite_count PASS) + $(system_count passed)))
    failed=$(($(suite_count 'FAIL|ERROR|XPASS') + $(system_count 'failed|error')))
    # A suite that did not even build counts as one failure.
    [ "$failed" -gt 0 ] || failed=$has_failed
    echo "$passed passed, $failed failed"
    [ "$failed" -eq 0 ]
}
