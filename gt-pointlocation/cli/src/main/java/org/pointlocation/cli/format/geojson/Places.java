package org.pointlocation.cli.format.geojson;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.crs.AuthorityAxes;
import org.pointlocation.cli.format.json.CrsMember;
import org.pointlocation.cli.format.json.Json;
import org.pointlocation.cli.source.SourceFile;

/**
 * Chooses, by a pass over a JSON-FG file, between its features' two geometries: {@code geometry},
 * in WGS 84, and {@code place}, in the CRS and axis order of the nearest {@code coordRefSys}. A
 * layer has one CRS, so the choice holds for the whole file. It is {@code place} if some feature
 * has nothing else, or the user asks for it.
 */
final class Places {
  private static final String DEFAULT_CRS = "OGC:CRS84";
  private static final Set<String> CONTENTS = Set.of("coordinates", "geometries", "base", "prisms");

  /** What one object says of itself and of the features in it. */
  private static final class Scope {
    @Nullable String crs;
    boolean hasPlace;
    boolean hasGeometry;

    /** Whether a place in this object still needs the CRS of an object around it. */
    boolean inherits;
  }

  private final Json json;
  private final Set<String> systems = new LinkedHashSet<>();
  private boolean placeAlone;
  private boolean geometryAlone;
  private boolean used;
  private boolean northFirst;

  private Places(Json json) {
    this.json = json;
  }

  /**
   * Reads the file.
   *
   * @throws InputException if the chosen geometries are in more than one CRS
   */
  static Places of(SourceFile file) throws IOException {
    try (Json json = new Json(file)) {
      return json.read(text -> new Places(text).choose(file));
    }
  }

  private Places choose(SourceFile file) throws IOException {
    Scope top = new Scope();
    while (json.next() != null) {
      readFeatures(top);
    }
    if (top.inherits) {
      note(DEFAULT_CRS);
    }
    String wanted = file.geometryColumn();
    used = !systems.isEmpty() && (wanted == null ? placeAlone : wanted.equals("place"));
    if (used && geometryAlone) {
      note(DEFAULT_CRS);
    }
    if (used && systems.size() > 1) {
      throw new InputException(
          "the features are in more than one CRS: " + String.join(" and ", systems));
    }
    if (!used && !systems.isEmpty() && wanted == null) {
      file.warn(
          "the features' \"geometry\" in WGS 84 is read. For their \"place\", give"
              + " --geometry-column place.");
    }
    northFirst = used && AuthorityAxes.areNorthFirst(crs());
    return this;
  }

  private void readFeatures(Scope outer) throws IOException {
    json.requireShallow();
    if (json.isArray()) {
      json.elements(() -> readFeatures(outer));
      return;
    }
    Scope scope = new Scope();
    json.members(
        member -> {
          switch (member) {
            case "coordRefSys" -> scope.crs = CrsMember.read(json);
            case "features" -> readFeatures(scope);
            case "geometry" -> scope.hasGeometry = json.isObject();
            case "place" -> readPlace(scope);
            default -> {}
          }
        });
    placeAlone |= scope.hasPlace && !scope.hasGeometry;
    geometryAlone |= scope.hasGeometry && !scope.hasPlace;
    resolve(scope, outer);
  }

  /** Plain GeoJSON may have a member of this name too, with a town in it. */
  private void readPlace(Scope feature) throws IOException {
    Scope place = new Scope();
    json.members(
        member -> {
          place.inherits |= CONTENTS.contains(member);
          if (member.equals("coordRefSys")) {
            place.crs = CrsMember.read(json);
          }
        });
    feature.hasPlace = place.inherits;
    resolve(place, feature);
  }

  private void resolve(Scope scope, Scope outer) {
    if (scope.inherits && scope.crs != null) {
      note(scope.crs);
    } else {
      outer.inherits |= scope.inherits;
    }
  }

  /** A code may be spelt in several ways, and two different ones are enough for the refusal. */
  private void note(String crs) {
    if (systems.size() < 2) {
      systems.add(
          crs.matches(".*CRS84h?")
              ? DEFAULT_CRS
              : crs.replaceFirst("^.*\\bEPSG\\b.*[:/](\\d+)$", "EPSG:$1"));
    }
  }

  /** Whether a feature's place is taken before its geometry. */
  boolean areUsed() {
    return used;
  }

  /** The CRS of the places, if they are used. */
  String crs() {
    return systems.iterator().next();
  }

  /** Whether the places have the northing first. */
  boolean areNorthFirst() {
    return northFirst;
  }
}
