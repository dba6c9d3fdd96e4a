#!/usr/bin/env bash
# Times the three steps of a day with JMH, and counts what they allocate. Any arguments go to JMH, as -p file=MODEL does.
set -euo pipefail
cd "$(dirname "$0")/.."
# A build for the linters leaves classes without what JMH generates.
mvn -B -q -pl benchmarks clean >&2
mvn -B -q -pl benchmarks -am -Dmaven.test.skip=true package >&2
java -cp benchmarks/target/benchmarks.jar org.openjdk.jmh.Main -prof gc "$@" | grep -E '^(Benchmark|Steps)' | grep -vE 'gc\.(count|time|alloc\.rate )'
