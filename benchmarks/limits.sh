#!/usr/bin/env bash
# With a 512 MB heap: how reading time grows with the data, and how soon too much is refused. It needs 1 GB of disk.
set -euo pipefail
anabranch=$(cd "$(dirname "$0")/.." && pwd)/anabranch
"$anabranch" --version
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"
export JAVA_OPTS=-Xmx512m TIMEFORMAT='%1R s'

measure() {
  echo -n "$1: "
  { time "$anabranch" "${@:2}" >/dev/null 2>errors || head -n 1 errors; } 2>&1
}
# A dam, and a chain of so many users below it, for so many years.
river() {
  echo "format: 1
period: {start: 0001-01-01, end: $(printf %04d "$2")-12-31}
record: [Dam/volume]
network:
  Creek: {type: inflow, flow: 100, to: Dam}
  Dam: {type: storage, fullSupplyVolume: 9000, to: U1}
  U$(($1 + 1)): {type: gauge}"
  seq "$1" | awk '{ print "  U" $1 ": {type: supplyPoint, demand: 1, to: U" $1 + 1 "}" }'
}

for size in '10 10000' '10000 1' '30000 1' '10 30000'; do
  read -r elements years <<<"$size"
  river "$elements" "$years" >model.yaml
  measure "$elements users, $years years" run model.yaml
done

for days in 100000 1000000; do
  python3 -c "
import datetime
row = ',1234.5678' * 100
print('date', *range(100), sep=',')
for day in range($days): print(datetime.date.fromordinal(day + 1), row, sep='')" >data.csv
  measure "$(du -m data.csv | cut -f 1) MB of data" series data.csv --column 7
done
measure "The same file as a model" validate data.csv
truncate -s 5G data.csv
measure "5 GB of data" series data.csv
