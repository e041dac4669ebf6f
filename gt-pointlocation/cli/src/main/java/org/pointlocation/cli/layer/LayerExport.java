package org.pointlocation.cli.layer;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.format.TargetFile;
import org.pointlocation.cli.format.geojson.GeoJsonWriter;
import org.pointlocation.cli.format.geopackage.GeoPackageWriter;
import org.pointlocation.cli.format.geoparquet.GeoParquetExport;
import org.pointlocation.cli.source.ExportedLayer;
import org.pointlocation.geotools.PointLocationDataStore;

/**
 * Writes a layer to a file, which appears only when it is complete.
 *
 * @param store the store
 * @param layer the layer's name, or null for the store's only one
 * @param target the file, whose extension names the format
 * @param replace whether an existing file may be replaced
 */
public record LayerExport(Path store, @Nullable String layer, Path target, boolean replace) {

  /** Makes what is written from the stored layer, once the target is known to be free. */
  public interface Content {
    ExportedLayer of(ExportedLayer stored) throws IOException;
  }

  /** Exports the layer, and reports it. */
  public void run(Console console) throws IOException {
    run(stored -> stored, console);
  }

  /** Exports something made from the layer, and reports it. */
  public void run(Content content, Console console) throws IOException {
    TargetFile file = new TargetFile(target, replace);
    if (!file.hasExtension("gpkg|(geo)?parquet|(geo)?json(\\.gz)?")) {
      throw new InputException(
          target + ": the name must end in .geojson, .geojson.gz, .gpkg or .parquet");
    }
    String name = LayerNames.choose(store, layer);
    file.requireFree(store);
    try (PointLocationDataStore data = PointLocationDataStore.openReadOnly(store)) {
      ExportedLayer features = content.of(new StoredLayer(data, name, console));
      file.write(partial -> write(features, file, partial, console));
      console.say(
          "exported %s of %s to %s"
              .formatted(Messages.count(features.size(), "feature"), name, target));
    }
  }

  private static void write(ExportedLayer features, TargetFile file, Path partial, Console console)
      throws IOException {
    if (file.hasExtension("gpkg")) {
      GeoPackageWriter.write(features, partial, console::warn);
      return;
    }
    try (OutputStream plain = Files.newOutputStream(partial);
        OutputStream out = file.hasExtension("gz") ? new GZIPOutputStream(plain) : plain) {
      if (file.hasExtension("(geo)?parquet")) {
        GeoParquetExport.write(features, out, console::warn);
      } else {
        GeoJsonWriter.write(features, out, console::warn);
      }
    }
  }
}
