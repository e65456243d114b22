#include "table/vocabulary.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "support/text.hpp"

namespace maxexposure {
namespace {

constexpr std::string_view kFacilityWords =
    "facility facilities station site hospital clinic school mast tower depot store origin source center "
    "centre base wache standort caserne estacion";
constexpr std::string_view kIdWords =
    "id ids fid oid gid uid uuid objectid geoid no nr num number numero nummer code key ref name nom nombre "
    "nome naam label index idx";

bool has_word(std::string_view name, std::string_view list) {
  return std::ranges::any_of(words_of(name), [&](const std::string& word) { return is_listed(word, list); });
}

bool has_piece(std::string_view name, std::string_view list) {
  const std::string key = key_of(name);
  while (!list.empty()) {
    const std::string_view piece = list.substr(0, list.find(' '));
    if (key.find(piece) != std::string::npos) return true;
    list.remove_prefix(std::min(piece.size() + 1, list.size()));
  }
  return false;
}

/// B01003_001E of the American Community Survey, and P1_001N or P0010001 of the decennial census.
bool is_census_variable(std::string_view name) {
  std::string shape = key_of(name);
  std::ranges::replace_if(shape, [](char c) { return c >= '0' && c <= '9'; }, '9');
  return is_listed(shape,
                   "b99999_999e b99999_999 b99999e9 p9_999n p99_999n p999999 p9999999 dp99_9999e "
                   "s9999_c99_999e");
}

}  // namespace

bool suggests_count(std::string_view name) {
  if (has_word(name, "density dens pct percent share rate year flag populated moe margin")) return false;
  return is_census_variable(name) ||
         is_listed(key_of(name), "tot_p tot_p_2011 tot_p_2018 tot_p_2021 obs_value") ||
         has_word(
             name,
             "pop ew ind hab inw bev bbtot btot total tot count n general pers hh estimate calls jobs") ||
         has_piece(
             name,
             "popul popol totpop poptot popest worldpop weight people person inhabit resident household "
             "demand einwohner bevölk bevoelk gewicht "
             "habitant poblaci pobtot abitanti residenti inwoner bevolking befolkning invånare indbygger "
             "innbygger väestö vaesto asukas ludno mieszka obyvatel lakos nüfus nufus penduduk населен "
             "жител πληθυσ 人口 인구 سكان");
}

bool suggests_other_measure(std::string_view name) {
  return has_word(
             name,
             "z elevation elev ele altitude alt height depth year date time month day zip zipcode postcode "
             "plz fips area aland awater length leng len perimeter level levels floor floors layer density "
             "dens pct percent share rate ratio score rank phone accuracy moe margin version cost price "
             "capacity beds speed power frequency freq row col column lon lat unnamed statefp countyfp "
             "tractce blkgrpce") ||
         suggests_place(name) || suggests_reach(name) || suggests_azimuth(name) || suggests_beamwidth(name) ||
         suggests_category(name);
}

bool suggests_place(std::string_view name) {
  return has_word(name, "x y lon lng long lat east north e wkt geom breite länge") ||
         has_piece(name, "longitud latitud easting northing coord intpt rechtswert hochwert geometry");
}

bool suggests_reach(std::string_view name) {
  return has_word(name, "km m mi miles metres meters min mins minutes sec seconds hours range reach time") ||
         has_piece(name, "radius dist duration travel reichweite portée rayon");
}

bool suggests_contour(std::string_view name) {
  return is_listed(key_of(name), "value level range time cost limit band ring") ||
         has_word(name,
                  "contour break tobreak frombreak cutoff threshold isochrone isomin isomax min mins "
                  "minute minutes minuten seconds distance dist km duration") ||
         has_piece(name, "travel cost_level drive_time drivetime");
}

bool suggests_azimuth(std::string_view name) {
  return has_word(name, "az azi azm bearing heading direction orientation boresight richtung ausrichtung") ||
         has_piece(name, "azimut acimut azymut strahlrichtung азимут");
}

bool suggests_beamwidth(std::string_view name) {
  return has_word(name, "hbw bw beam fov aperture") || has_piece(name, "beamwidth öffnungswinkel");
}

bool suggests_facility(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  if (is_listed(key_of(name),
                "group_index facilityid facilityoid stationid siteid from_id location_index "
                "center_lon center_lat"))
    return true;
  return !words.empty() && is_listed(words[0], kFacilityWords) && words[0] != "source" &&
         (words.size() == 1 || (words.size() == 2 && is_listed(words[1], kIdWords)));
}

bool suggests_identity(std::string_view name) {
  return !suggests_category(name) &&
         (suggests_facility(name) || has_word(name, kIdWords) || is_listed(key_of(name), "cat cell cellid"));
}

bool suggests_category(std::string_view name) {
  return has_word(
      name,
      "type typ art kind class category status mode profile metric operator owner agency state county "
      "country region province district city town municipality borough canton zip postcode color "
      "colour fill opacity stroke style amenity building description source layer");
}

}  // namespace maxexposure
