// What the help of each command ends with.
#pragma once

namespace maxexposure::cli {

inline constexpr const char* kExamples = R"(Examples:
  maxexposure solve towns.csv radars.csv --radius 230km -k 5
  maxexposure evaluate towns.csv radars.csv --radius 230km --remove KOKX,KDIX
  maxexposure curve towns.csv radars.csv --radius 230km -k 10
  maxexposure fortify towns.csv radars.csv --radius 230km -k 5 -q 3
  maxexposure export towns.csv radars.csv --radius 230km -k 5 --to model.lp

Run "maxexposure COMMAND --help" for a command's options.)";

inline constexpr const char* kSolveExamples =
    R"(The paper's algorithms, where OPT is the most that k removals expose:
  NAME               RANGES                        REMOVES AT MOST    EXPOSES AT LEAST
  greedy-bicriteria  any                           alpha k            a share of OPT
  intervals          intervals on a line           k                  OPT
  unit-cell          equal rectangles, one cell    k                  OPT
  flattened          equal rectangles, few cells   k                  OPT
  grid               equal rectangles              4k                 OPT
  ptas-budget        equal rectangles              (1 + epsilon) k    OPT
  ptas-points        equal rectangles              k                  (1 - epsilon) OPT
  similar-fat        rectangles, sides within 1:c  (ceil(c) + 1)^2 k  OPT
  greedy-squares     rectangles, aspect up to 1:a  alpha ceil(a) k    alpha / k of OPT

Examples:
  maxexposure solve towns.csv radars.csv --radius 230km -k 5
  maxexposure solve towns.csv radars.csv --radius 230km --target 25% --report worst.html
  maxexposure solve towns.csv radars.csv --radius 230km -k 3 --protected KOKX --failed KSOX,KNKX
  maxexposure solve people.csv masts.csv --radius 2km --cost effort --budget 12.5
  maxexposure solve people.csv masts.csv --radius-column reach --unit km --weight residents -k 10
  maxexposure solve tracts.shp drive_times.geojson --weight POP2020 -k 3 --output worst.gpkg
  maxexposure solve population.tif cells.xlsx --radius 1km --group-by mast -k 10
  maxexposure solve --pairs trips.csv --point-id tract --range-id station --distance minutes --within 8 -k 3
  maxexposure solve --hypergraph graph.hgr -k 20 --time-limit 60
  maxexposure solve people.csv sensors.csv --size 200,200 -k 10 --algorithm ptas-points --epsilon 0.25

Ctrl-C prints the best result so far.)";

inline constexpr const char* kEvaluateExamples = R"(Example:
  maxexposure evaluate towns.csv radars.csv --radius 230km --remove KOKX,KDIX)";

inline constexpr const char* kExportExamples = R"(Examples:
  maxexposure export towns.csv radars.csv --radius 230km -k 5 --to model.lp
  maxexposure export towns.csv radars.csv --radius 230km --to instance.hgr)";

inline constexpr const char* kCurveExamples = R"(Example:
  maxexposure curve towns.csv radars.csv --radius 230km -k 10 --output curve.csv)";

inline constexpr const char* kFortifyExamples = R"(Example:
  maxexposure fortify towns.csv radars.csv --radius 230km -k 5 -q 3)";

}  // namespace maxexposure::cli
