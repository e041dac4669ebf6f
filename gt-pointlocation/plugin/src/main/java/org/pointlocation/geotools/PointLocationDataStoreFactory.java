package org.pointlocation.geotools;

import java.awt.RenderingHints;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.geotools.api.data.DataStoreFactorySpi;
import org.geotools.api.data.Parameter;
import org.jspecify.annotations.Nullable;

/** Opens a {@link PointLocationDataStore} from connection parameters, for GeoServer and others. */
public final class PointLocationDataStoreFactory implements DataStoreFactorySpi {
  private static final String TYPE = "pointlocation";
  private static final String FILE_SCHEME = "file:";

  /** Always {@code pointlocation}. */
  public static final Param DBTYPE =
      new Param(
          "dbtype",
          String.class,
          "The kind of store, always " + TYPE,
          true,
          TYPE,
          // GeoServer's form sorts the options in place.
          Map.of(Parameter.LEVEL, "program", Parameter.OPTIONS, new ArrayList<>(List.of(TYPE))));

  /** The store's file: a {@link File}, a {@link Path}, a {@code file:} URL, or one as text. */
  public static final Param DATABASE =
      new Param(
          "database",
          File.class,
          "The store's file, which is created if it is missing. In GeoServer,"
              + " file:data/zones.mapdb names a file in the data directory",
          true) {
        @Override
        public @Nullable Object lookUp(Map<String, ?> parameters) throws IOException {
          Object value = parameters.get(key);
          if (value instanceof Path path) {
            return path.toFile();
          }
          return value instanceof URL || value instanceof URI
              ? handle(value.toString())
              : super.lookUp(parameters);
        }

        @Override
        public Object parse(String text) {
          return fileOf(text);
        }
      };

  /** The namespace of the feature types. It is not stored. */
  public static final Param NAMESPACE =
      new Param("namespace", String.class, "The namespace URI of the feature types", false) {
        @Override
        public @Nullable Object lookUp(Map<String, ?> parameters) {
          Object value = parameters.get(key);
          return value == null || value.toString().isBlank() ? null : value.toString();
        }
      };

  /** Whether edits are refused. The default is false. */
  public static final Param READ_ONLY =
      new Param(
          "read_only",
          Boolean.class,
          "Refuse all edits. The file must exist, and is never changed or upgraded",
          false,
          false) {
        @Override
        public Object parse(String text) throws IOException {
          // Boolean.valueOf would read "yes" as false, and open the store for writing.
          return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IOException(key + " must be true or false, not '" + text + "'");
          };
        }
      };

  /** As {@link PointLocationDataStore#open(Path, Duration)}, in seconds. */
  public static final Param WRITE_WAIT =
      new Param(
          "write_wait",
          Integer.class,
          "The seconds that a commit waits for another before it fails. If empty, 60 for one in"
              + " another process, and no limit for one in this process",
          false);

  /** Creates the factory, as {@code DataStoreFinder} does. */
  public PointLocationDataStoreFactory() {}

  /** GeoServer saves this name as the store's type, so it never changes. */
  @Override
  public String getDisplayName() {
    return "Point Location";
  }

  @Override
  public String getDescription() {
    return "Editable polygon layers in one file, indexed for exact point-in-polygon queries";
  }

  @Override
  public Param[] getParametersInfo() {
    return new Param[] {DBTYPE, DATABASE, NAMESPACE, READ_ONLY, WRITE_WAIT};
  }

  @Override
  public boolean isAvailable() {
    return true;
  }

  @Override
  public Map<RenderingHints.Key, ?> getImplementationHints() {
    return new HashMap<>();
  }

  /** Claims by type and file alone, so that a bad value is reported when the store is opened. */
  @Override
  public boolean canProcess(@Nullable Map<String, ?> parameters) {
    return parameters != null
        && TYPE.equals(parameters.get(DBTYPE.key))
        && parameters.get(DATABASE.key) != null;
  }

  /** Opens the store, creating a missing or empty file unless {@link #READ_ONLY} is set. */
  @Override
  public PointLocationDataStore createDataStore(Map<String, ?> parameters) throws IOException {
    if (!TYPE.equals(DBTYPE.lookUp(parameters))) {
      throw new IOException(DBTYPE.key + " must be " + TYPE);
    }
    if (!(DATABASE.lookUp(parameters) instanceof File file)) {
      throw new IOException(DATABASE.key + " must name the store's file");
    }
    try {
      return new PointLocationDataStore(
          file.toPath(),
          !Boolean.TRUE.equals(READ_ONLY.lookUp(parameters)),
          (String) NAMESPACE.lookUp(parameters),
          writeWait(parameters));
    } catch (InvalidPathException e) {
      throw new IOException(DATABASE.key + " is not a valid path: " + e.getMessage(), e);
    }
  }

  /** The same as {@link #createDataStore}: an existing file keeps its layers. */
  @Override
  public PointLocationDataStore createNewDataStore(Map<String, ?> parameters) throws IOException {
    return createDataStore(parameters);
  }

  private static @Nullable Duration writeWait(Map<String, ?> parameters) throws IOException {
    if (!(WRITE_WAIT.lookUp(parameters) instanceof Integer seconds)) {
      return null;
    }
    if (seconds < 0) {
      throw new IOException(WRITE_WAIT.key + " must be 0 or more seconds, not " + seconds);
    }
    return Duration.ofSeconds(seconds);
  }

  private static File fileOf(String text) {
    if (!text.startsWith(FILE_SCHEME)) {
      return new File(text);
    }
    try {
      URI uri = new URI(text);
      return uri.isOpaque() ? new File(uri.getSchemeSpecificPart()) : new File(uri);
    } catch (URISyntaxException | IllegalArgumentException notAStrictUrl) {
      // GeoServer users write file://data/x and leave spaces unescaped.
      return new File(text.replaceFirst("^file:(//)?", ""));
    }
  }
}
