#!/bin/sh
# Fills third_party/ from its pinned packages. Only this needs Node.js and micromamba; a build takes the files as they are.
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

# No npm package has Natural Earth's lakes and provinces at this scale; Cartopy's data on conda-forge does.
micromamba create --quiet --yes --no-deps --prefix "$work/cartopy" --channel conda-forge cartopy_offlinedata=0.25.0
earth=$work/cartopy/share/cartopy/shapefiles/natural_earth
mkdir -p "$root/third_party/natural-earth"

# as_topojson NAME SHAPEFILE MAPSHAPER_WORD...
as_topojson() {
  name=$1
  shift
  npx --yes -- mapshaper@0.6.113 -i "$@" -quiet -simplify dp interval=1000 -filter-fields -rename-layers "$name" \
    -o "$work/$name.json" format=topojson quantization=100000
  gzip -9n <"$work/$name.json" >"$root/third_party/natural-earth/$name.json.gz"
}

as_topojson lakes "$earth/physical/ne_10m_lakes.shp"
# A greater min_zoom marks divisions as small as towns.
as_topojson provinces "$earth/cultural/ne_10m_admin_1_states_provinces_lakes.shp" -filter 'min_zoom <= 8' \
  -innerlines where='A.adm0_a3 === B.adm0_a3'
