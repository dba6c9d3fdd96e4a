#!/usr/bin/env bash
# Measures the start-up, memory and speed of the service, on loopback. It takes about a quarter of an hour, and needs Linux.
set -euo pipefail
cd "$(dirname "$0")/.."
data=$(mktemp -d)
trap 'rm -r "$data"' EXIT

./anabranch serve --help >/dev/null
mvn -B -q -DskipTests package >&2
java -XX:+UseSerialGC -Danabranch.root="$PWD" -Dcompiler.level=4 \
  -cp "integration-tests/target/test-classes:$(cat integration-tests/target/classpath.txt)" \
  org.anabranch.integration.ServiceBenchmark "$data"
