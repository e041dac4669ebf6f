package org.pointlocation.cli.format.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code crs} of GeoJSON's 2008 specification, and the {@code coordRefSys} of JSON-FG.
 */
public final class CrsMember {
  private CrsMember() {}

  /**
   * The name, code or link in the current value, or null. Of several, the first is taken: a
   * compound CRS lists its horizontal part first.
   */
  public static @Nullable String read(Json json) throws IOException {
    List<String> names = new ArrayList<>();
    collect(json, names);
    return names.isEmpty() ? null : names.get(0);
  }

  private static void collect(Json json, List<String> names) throws IOException {
    json.requireShallow();
    if (json.is(JsonToken.VALUE_STRING) || json.is(JsonToken.VALUE_NUMBER_INT)) {
      names.add(json.text().replaceFirst("^\\[(.*)]$", "$1"));
    } else if (json.isArray()) {
      json.elements(() -> collect(json, names));
    } else {
      json.members(
          member -> {
            switch (member) {
              case "properties", "name", "href", "urn", "code" -> collect(json, names);
              case "value" -> names.add(ProjJson.crs(json));
              default -> {}
            }
          });
    }
  }
}
