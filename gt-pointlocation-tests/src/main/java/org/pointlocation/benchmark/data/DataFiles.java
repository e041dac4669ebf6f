package org.pointlocation.benchmark.data;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/**
 * The temporary files that hand a run's data to the JVMs that measure. Each starts with its number
 * of entries. A region is its name and its WKB, both after their lengths; a point is two doubles.
 */
public final class DataFiles {
  private DataFiles() {}

  public static void writeRegions(List<Region> regions, Path file) throws IOException {
    WKBWriter wkb = new WKBWriter();
    try (DataOutputStream out = output(file)) {
      out.writeInt(regions.size());
      for (Region region : regions) {
        byte[] geometry = wkb.write(region.geometry());
        out.writeUTF(region.name());
        out.writeInt(geometry.length);
        out.write(geometry);
      }
    }
  }

  public static List<Region> readRegions(Path file) throws IOException {
    WKBReader wkb = new WKBReader();
    try (DataInputStream in = input(file)) {
      int count = in.readInt();
      List<Region> regions = new ArrayList<>(count);
      for (int number = 0; number < count; number++) {
        regions.add(new Region(number, in.readUTF(), wkb.read(in.readNBytes(in.readInt()))));
      }
      return regions;
    } catch (ParseException e) {
      throw new IOException(file + " is damaged", e);
    }
  }

  public static void writePoints(QueryPoints points, Path file) throws IOException {
    try (DataOutputStream out = output(file)) {
      out.writeInt(points.size());
      for (int index = 0; index < points.size(); index++) {
        out.writeDouble(points.x(index));
        out.writeDouble(points.y(index));
      }
    }
  }

  /** The first {@code most} points of a file, or all if it has fewer. */
  public static QueryPoints readPoints(Path file, int most) throws IOException {
    try (DataInputStream in = input(file)) {
      double[] ordinates = new double[2 * Math.min(most, in.readInt())];
      for (int index = 0; index < ordinates.length; index++) {
        ordinates[index] = in.readDouble();
      }
      return new QueryPoints(ordinates);
    }
  }

  public static DataOutputStream output(Path file) throws IOException {
    return new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
  }

  public static DataInputStream input(Path file) throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
  }
}
