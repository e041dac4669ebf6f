package org.pointlocation.cli.format;

import static java.util.Map.entry;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.SourceFile;

/** Names the formats that have no reader, and tells how to convert them. */
final class UnreadFormats {
  private static final Map<String, String> BY_EXTENSION =
      Map.ofEntries(
          entry("gdb", "a File Geodatabase"),
          entry("gdbtable", "a File Geodatabase"),
          entry("mdb", "a Personal Geodatabase"),
          entry("kml", "KML"),
          entry("kmz", "KML"),
          entry("gml", "GML"),
          entry("xml", "XML, perhaps GML"),
          entry("xtf", "INTERLIS"),
          entry("itf", "INTERLIS"),
          entry("gpx", "GPX"),
          entry("osm", "OpenStreetMap data"),
          entry("pbf", "OpenStreetMap data or a vector tile"),
          entry("mvt", "a vector tile"),
          entry("mbtiles", "a set of tiles"),
          entry("pmtiles", "a set of tiles"),
          entry("mif", "a MapInfo file"),
          entry("map", "a MapInfo file"),
          entry("dxf", "a DXF drawing"),
          entry("dgn", "a DGN drawing"),
          entry("e00", "an ArcInfo export"),
          entry("arrow", "an Arrow file"),
          entry("feather", "an Arrow file"),
          entry("xlsx", "a workbook"),
          entry("ods", "a workbook"));

  private UnreadFormats() {}

  /** The format of a file or folder with this name, or null if it is none of these. */
  static @Nullable String named(String fileName) {
    return BY_EXTENSION.get(SourceFile.extension(fileName));
  }

  /** The format of a file that begins with {@code text}, or null if it is none of these. */
  static @Nullable String of(String text, String extension) {
    if (text.regionMatches(true, 0, "!table", 0, "!table".length())) {
      return BY_EXTENSION.get("mif");
    }
    if (!text.matches("(?is)\\W{0,9}<(\\?xml|!doctype|html|kml|gpx|osm|\\w+:\\w).*")) {
      return BY_EXTENSION.get(extension);
    }
    if (text.matches("(?is).*<(!doctype )?html.*")) {
      throw new InputException("this is a web page. The download may have failed.");
    }
    for (String kind : new String[] {"kml", "gpx", "osm", "gml"}) {
      if (text.contains("<" + kind) || text.contains("xmlns:" + kind)) {
        return BY_EXTENSION.get(kind);
      }
    }
    return BY_EXTENSION.get(BY_EXTENSION.containsKey(extension) ? extension : "xml");
  }

  /** The refusal of a file that GDAL knows as {@code path}. */
  static InputException refusal(String format, String path) {
    String stem = SourceFile.stem(path.replaceFirst("(?s).*[/\\\\](?=.)", ""));
    return new InputException(
        "this is %s, which is not read. Convert it with GDAL: ogr2ogr -f GPKG %s %s"
            .formatted(format, quoted(stem + ".gpkg"), quoted(path)));
  }

  /** A name as one word for a shell, and never an option. */
  private static String quoted(String name) {
    String path = name.startsWith("-") ? "./" + name : name;
    return path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
  }
}
