package org.pointlocation.cli.format.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Notices that a service's reply is only a part of the layer, from the members beside its features.
 * Pages may be joined in one file, so it is the first page that must have none before it, the last
 * that must have none after it, and all together that must reach the stated total.
 */
public final class Paging {
  private static final String EXCEEDED = "exceededTransferLimit";

  private int pages;
  private boolean exceeded;
  private @Nullable String before;
  private @Nullable String after;
  private String totalName = "";
  private long total = -1;

  /** Notes that another collection begins, whose members are yet to be read. */
  public void beginPage() {
    pages++;
    after = null;
    exceeded = false;
  }

  /** Looks at a collection's member, and reads its value if that tells of paging. */
  public void read(String member, Json json) throws IOException {
    switch (member) {
      case EXCEEDED -> exceeded = json.text().equals("true");
      case "numberMatched", "totalFeatures", "matched" -> {
        if (json.text().matches("\\d{1,18}") && Long.parseLong(json.text()) > total) {
          total = Long.parseLong(json.text());
          totalName = member;
        }
      }
      case "next", "previous" -> {
        if (json.is(JsonToken.VALUE_STRING) && !json.text().isBlank()) {
          link(member);
        }
      }
      case "links" -> json.elements(() -> json.members(name -> readLink(name, json)));
      // ArcGIS has its flag under "properties" in GeoJSON, and STAC its total under "context".
      case "properties", "context" -> json.members(name -> readNested(name, json));
      default -> {}
    }
  }

  /** Looks at "properties" that were read before their object turned out to be a collection. */
  public void readProperties(Map<String, @Nullable Object> properties) {
    if (String.valueOf(properties.get(EXCEEDED)).equals("true")) {
      exceeded = true;
    }
  }

  private void readNested(String member, Json json) throws IOException {
    if (member.equals(EXCEEDED) || member.equals("matched")) {
      read(member, json);
    }
  }

  private void readLink(String member, Json json) throws IOException {
    if (member.equals("rel")) {
      link(json.text().toLowerCase(Locale.ROOT));
    }
  }

  private void link(String relation) {
    if (relation.equals("next")) {
      after = "it links to a next page";
    } else if (relation.matches("prev(ious)?") && pages <= 1) {
      before = "it links to a previous page";
    }
  }

  /** Why a reply with so many features is partial, or null if nothing says that it is. */
  public @Nullable String partial(long features) {
    if (exceeded) {
      return EXCEEDED + " is true";
    }
    if (total > features) {
      return String.format(Locale.ROOT, "%s is %,d, but it has %,d", totalName, total, features);
    }
    // Some services link to an empty page after the last, so a total that is met overrules a link.
    if (total == features) {
      return null;
    }
    return after == null ? before : after;
  }
}
