package org.pointlocation.cli.format.json;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Finds the code of a CRS in PROJJSON, which GeoTools does not parse. */
public final class ProjJson {
  private ProjJson() {}

  /**
   * The code of the CRS at the current token, or of its horizontal part. A CRS with no code gives
   * its name, for the warning that it is not understood.
   */
  public static String crs(Json json) throws IOException {
    json.requireShallow();
    Map<String, String> found = new HashMap<>();
    json.members(
        member -> {
          switch (member) {
            case "name" -> found.put("name", json.text());
            case "id" -> found.put("code", code(json));
            case "ids" -> json.elements(() -> found.putIfAbsent("code", code(json)));
            case "source_crs" -> found.put("part", crs(json));
            case "components" -> json.elements(() -> found.putIfAbsent("part", crs(json)));
            default -> {}
          }
        });
    String part = found.getOrDefault("part", "");
    return part.contains(":")
        ? part
        : found.getOrDefault("code", found.getOrDefault("name", "unnamed PROJJSON"));
  }

  private static String code(Json json) throws IOException {
    Map<String, String> id = new HashMap<>();
    json.members(member -> id.put(member, json.text()));
    return id.get("authority") + ":" + id.get("code");
  }
}
