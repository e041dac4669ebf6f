package org.pointlocation.server.wfs;

import static org.pointlocation.server.http.RequestException.invalid;
import static org.pointlocation.server.http.RequestException.quote;

import org.jspecify.annotations.Nullable;
import org.pointlocation.server.crs.LayerCrs;
import org.pointlocation.server.crs.Srs;

/** A version of WFS. The oldest is understood for GetFeature only, and without its GML 2. */
enum Version {
  V1_0("1.0.0"),
  V1_1("1.1.0"),
  V2_0("2.0.0");

  private final String number;

  Version(String number) {
    this.number = number;
  }

  /** The version that a request names, in two or three parts; 2.0.0 if it names none. */
  static Version parse(@Nullable String text) {
    if (text == null) {
      return V2_0;
    }
    for (Version version : values()) {
      if (version.isNamedBy(text)) {
        return version;
      }
    }
    throw invalid("version", "The version " + quote(text) + " is not 2.0.0, 1.1.0 or 1.0.0.");
  }

  boolean isNamedBy(@Nullable String text) {
    // 2.0.2 is the corrected text of 2.0.0.
    return text != null
        && (number.equals(text)
            || number.equals(text + ".0")
            || (this == V2_0 && text.equals("2.0.2")));
  }

  String number() {
    return number;
  }

  /**
   * The system of coordinates that name none: east first in 1.0, later in the authority's order.
   */
  @Nullable Srs assumedSystem(LayerCrs crs) {
    return this == V1_0 ? null : crs.declared();
  }
}
