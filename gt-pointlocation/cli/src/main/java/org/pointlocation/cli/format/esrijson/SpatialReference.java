package org.pointlocation.cli.format.esrijson;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.format.json.Json;

/** The one CRS of a file, which each page and each geometry may state anew. */
final class SpatialReference {
  /** Esri's numbers up to this one are EPSG's. */
  private static final int LAST_EPSG_CODE = 32767;

  private @Nullable String crs;

  @Nullable String crs() {
    return crs;
  }

  /** Reads the value of a member "spatialReference". */
  void read(Json json) throws IOException {
    Map<String, String> members = new HashMap<>();
    json.members(
        member -> {
          String value = json.id();
          if (value != null) {
            members.put(member, value);
          }
        });
    String wkid = members.getOrDefault("latestWkid", members.getOrDefault("wkid", ""));
    String stated =
        wkid.matches("[1-9]\\d{0,8}") ? code(Integer.parseInt(wkid)) : members.get("wkt");
    if (crs != null && stated != null && !crs.equals(stated)) {
      throw new InputException(
          "the features are in more than one CRS: %s and %s"
              .formatted(Messages.quote(crs), Messages.quote(stated)));
    }
    crs = crs == null ? stated : crs;
  }

  private static String code(int wkid) {
    boolean webMercator = wkid == 102_100 || wkid == 102_113;
    return webMercator ? "EPSG:3857" : (wkid <= LAST_EPSG_CODE ? "EPSG:" : "ESRI:") + wkid;
  }
}
