#!/usr/bin/env bash
# Makes target/anabranch.tar.gz, which runs anywhere with Java 17 and Bash.
set -euo pipefail
cd "$(dirname "$0")/.."
./anabranch --version
./anabranch serve --help >/dev/null

stage=$(mktemp -d)
trap 'rm -r "$stage"' EXIT
mkdir -p "$stage"/anabranch/{bin,lib} target
cp anabranch "$stage/anabranch/bin"
cp -r clients/cli/target/anabranch.jar services/standalone/target/quarkus-app "$stage/anabranch/lib"
cp -r README.md LICENSE docs examples "$stage/anabranch"
tar -C "$stage" --owner=0 --group=0 -czf target/anabranch.tar.gz anabranch
echo "Wrote target/anabranch.tar.gz"
