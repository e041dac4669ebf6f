package org.pointlocation.cli.layer;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.format.geojson.GeoJsonWriter;
import org.pointlocation.cli.format.geopackage.GeoPackageWriter;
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
    String fileName = String.valueOf(target.getFileName()).toLowerCase(Locale.ROOT);
    if (!fileName.matches(".*\\.(gpkg|(geo)?json(\\.gz)?)")) {
      throw new InputException(target + ": the name must end in .geojson, .geojson.gz or .gpkg");
    }
    String name = LayerNames.choose(store, layer);
    requireFreeTarget();
    Path partial =
        target.resolveSibling(target.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    partial.toFile().deleteOnExit();
    try (PointLocationDataStore data = PointLocationDataStore.openReadOnly(store)) {
      ExportedLayer features = content.of(new StoredLayer(data, name, console));
      if (fileName.endsWith(".gpkg")) {
        GeoPackageWriter.write(features, partial, console::warn);
      } else {
        try (OutputStream file = Files.newOutputStream(partial);
            OutputStream out = fileName.endsWith(".gz") ? new GZIPOutputStream(file) : file) {
          GeoJsonWriter.write(features, out, console::warn);
        }
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      console.say(
          "exported %s of %s to %s"
              .formatted(Messages.count(features.size(), "feature"), name, target));
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private void requireFreeTarget() throws IOException {
    if (!Files.isDirectory(target.toAbsolutePath().resolveSibling(""))) {
      throw new InputException(target + ": its folder does not exist");
    }
    if (Files.exists(target) && Files.isSameFile(target, store)) {
      throw new InputException(target + " is the store itself");
    }
    if (Files.exists(target) && !replace) {
      throw new InputException(target + " exists. Give --replace to write over the whole file.");
    }
  }
}
