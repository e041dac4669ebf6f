package org.pointlocation.server.datum;

import au.com.objectix.jgridshift.GridShift;
import au.com.objectix.jgridshift.GridShiftFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * An NTv2 file of shifts, held in memory.
 *
 * <pre>
 * records of 16 bytes: 11 for the file, then for each subgrid 11 and one for each node
 * a header's record is a name of 8 bytes and a value; the file's hold the number of subgrids (2nd,
 * counting from 0) and the unit (3rd), and a subgrid's last holds its number of nodes
 * </pre>
 */
final class Ntv2Grid implements Formula {
  private static final int RECORD = 16;
  private static final int VALUE = 8;
  private static final int HEADER_RECORDS = 11;

  private final GridShiftFile grid = new GridShiftFile();

  Ntv2Grid(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    requireWhole(bytes);
    grid.loadGridShiftFile(new ByteArrayInputStream(bytes), false);
  }

  /** The library believes any count, and takes a file that is cut short for a whole one. */
  private static void requireWhole(byte[] bytes) throws IOException {
    String start = new String(bytes, 0, 4 * RECORD, StandardCharsets.ISO_8859_1);
    if (!start.startsWith("NUM_OREC") || !start.startsWith("SECONDS", 3 * RECORD + VALUE)) {
      throw new IOException("it is no binary NTv2 file in seconds");
    }
    ByteBuffer file = ByteBuffer.wrap(bytes);
    file.order(bytes[VALUE] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    long end = HEADER_RECORDS * RECORD;
    for (int left = file.getInt(2 * RECORD + VALUE); left > 0 && end <= bytes.length; left--) {
      end += HEADER_RECORDS * RECORD;
      end +=
          end > bytes.length ? 0 : RECORD * Integer.toUnsignedLong(file.getInt((int) end - VALUE));
    }
    if (end > bytes.length) {
      throw new IOException("it ends too early");
    }
  }

  /** The name that the file gives the system that it starts from. */
  String from() {
    return grid.getFromEllipsoid().strip();
  }

  String to() {
    return grid.getToEllipsoid().strip();
  }

  @Override
  public boolean move(double[] point, boolean reverse) {
    GridShift shift = new GridShift();
    shift.setLonPositiveEastDegrees(point[0]);
    shift.setLatDegrees(point[1]);
    try {
      boolean covered = reverse ? grid.gridShiftReverse(shift) : grid.gridShiftForward(shift);
      point[0] = shift.getShiftedLonPositiveEastDegrees();
      point[1] = shift.getShiftedLatDegrees();
      return covered;
    } catch (IndexOutOfBoundsException beyondTheLastNode) {
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
