#!/bin/sh
# Fills third_party/ from its pinned npm packages. Only this needs Node.js; a build takes the files as they are.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# fetch NAME VERSION SHA256
fetch() {
  (cd "$work" && npm pack --silent "$1@$2" >/dev/null && echo "$3  $1-$2.tgz" | sha256sum --check --quiet)
  mkdir -p "$work/$1" "$root/third_party/$1"
  tar -xzf "$work/$1-$2.tgz" -C "$work/$1" --strip-components=1
  cp "$work/$1/LICENSE" "$root/third_party/$1/"
}

fetch leaflet 1.9.4 84c65a256e50657896f54c33bd857b6849ebe94c817803be818bf32a3dde0b77
# A browser's tools would ask for the source map.
grep -v '^//# sourceMappingURL' "$work/leaflet/dist/leaflet.js" >"$root/third_party/leaflet/leaflet.js"
cp "$work/leaflet/dist/leaflet.css" "$root/third_party/leaflet/"

fetch world-atlas 2.0.2 032e7765f2ce00edaeafec23ff22bc3b77e42987c257da944cc585b452c05b97
gzip -9n <"$work/world-atlas/countries-10m.json" >"$root/third_party/world-atlas/countries-10m.json.gz"
