package org.pointlocation.server.support;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Writes grids with a node at each degree from 130 to 100 west and from 30 to 40 north. Their shift
 * is {@link #east} and {@link #north}, which differ from place to place.
 */
public final class GridFiles {
  private static final int WEST = -130;
  private static final int SOUTH = 30;
  private static final int COLUMNS = 31;
  private static final int ROWS = 11;

  private GridFiles() {}

  /** In seconds. */
  public static double east(double longitude, double latitude) {
    return -3 + (longitude - WEST) / 8 + (latitude - SOUTH) / 16;
  }

  public static double north(double longitude, double latitude) {
    return 1 - (longitude - WEST) / 32 + (latitude - SOUTH) / 4;
  }

  /** An NTv2 file whose header names two systems. It counts longitudes to the west. */
  public static byte[] ntv2(String from, String to, ByteOrder order) {
    ByteBuffer out = ByteBuffer.allocate(16 * (23 + COLUMNS * ROWS)).order(order);
    put(out, "NUM_OREC", 11, "NUM_SREC", 11, "NUM_FILE", 1, "GS_TYPE", "SECONDS");
    put(out, "VERSION", "NTv2.0", "SYSTEM_F", from, "SYSTEM_T", to);
    put(
        out, "MAJOR_F", 6378206.4, "MINOR_F", 6356583.8, "MAJOR_T", 6378137.0, "MINOR_T",
        6356752.3);
    put(out, "SUB_NAME", "ALL", "PARENT", "NONE", "CREATED", "", "UPDATED", "");
    put(out, "S_LAT", 3600.0 * SOUTH, "N_LAT", 3600.0 * (SOUTH + ROWS - 1));
    put(out, "E_LONG", -3600.0 * (WEST + COLUMNS - 1), "W_LONG", -3600.0 * WEST);
    put(out, "LAT_INC", 3600.0, "LONG_INC", 3600.0, "GS_COUNT", COLUMNS * ROWS);
    for (int y = SOUTH; y < SOUTH + ROWS; y++) {
      for (int x = WEST + COLUMNS - 1; x >= WEST; x--) {
        out.putFloat((float) north(x, y)).putFloat((float) -east(x, y)).putLong(0);
      }
    }
    put(out, "END", 0);
    return out.array();
  }

  private static void put(ByteBuffer out, Object... words) {
    for (Object word : words) {
      if (word instanceof Integer count) {
        out.putInt(count).putInt(0);
      } else if (word instanceof Double number) {
        out.putDouble(number);
      } else {
        out.put("%-8s".formatted(word).getBytes(US_ASCII));
      }
    }
  }

  /** Writes a NADCON pair, and returns its {@code .las} file. */
  public static Path nadcon(Path folder, String name) throws IOException {
    Files.write(folder.resolve(name + ".los"), nadcon(false));
    return Files.write(folder.resolve(name + ".las"), nadcon(true));
  }

  private static byte[] nadcon(boolean latitudes) {
    int row = 4 * (COLUMNS + 1);
    ByteBuffer out = ByteBuffer.allocate(row * (ROWS + 1)).order(ByteOrder.LITTLE_ENDIAN);
    out.put("%-56sNADGRD  ".formatted("NADCON EXTRACTED REGION").getBytes(US_ASCII));
    out.putInt(COLUMNS)
        .putInt(ROWS)
        .putInt(1)
        .putFloat(WEST)
        .putFloat(1)
        .putFloat(SOUTH)
        .putFloat(1);
    out.position(row);
    for (int y = SOUTH; y < SOUTH + ROWS; y++) {
      out.putInt(0);
      for (int x = WEST; x < WEST + COLUMNS; x++) {
        out.putFloat((float) (latitudes ? north(x, y) : -east(x, y)));
      }
    }
    return out.array();
  }
}
