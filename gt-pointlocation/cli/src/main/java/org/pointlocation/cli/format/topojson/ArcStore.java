package org.pointlocation.cli.format.topojson;

import static org.pointlocation.cli.source.Polygons.XYZM;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.format.json.Json;
import org.pointlocation.cli.source.Vertices;

/**
 * A topology's arcs by number. Any ring may use any arc, so they are kept in two temporary files
 * and not on the heap: the positions as they were written, and where each arc starts among them.
 */
final class ArcStore {
  private static final int POSITION_BYTES = XYZM * Double.BYTES;

  private final Path positionFile;
  private final Path startFile;
  private long arcs;
  private long positions;

  ArcStore(Path folder) throws IOException {
    positionFile = Files.createTempFile(folder, "arcs", null);
    startFile = Files.createTempFile(folder, "starts", null);
  }

  /** Reads the value of the topology's member "arcs". */
  void fill(Json json) throws IOException {
    arcs = 0;
    positions = 0;
    try (DataOutputStream out = create(positionFile);
        DataOutputStream starts = create(startFile)) {
      starts.writeLong(0);
      json.elements(
          () -> {
            append(json, out);
            starts.writeLong(positions);
            arcs++;
          });
    }
  }

  private void append(Json json, DataOutputStream out) throws IOException {
    if (!json.isArray()) {
      throw json.notANumber();
    }
    Vertices arc = new Vertices();
    while (json.nextElement()) {
      if (!json.isArray()) {
        throw json.notANumber();
      }
      json.next();
      json.positionInto(arc);
    }
    positions += arc.size();
    ByteBuffer bytes = ByteBuffer.allocate(arc.size() * POSITION_BYTES);
    bytes.asDoubleBuffer().put(arc.drain());
    out.write(bytes.array());
  }

  private static DataOutputStream create(Path file) throws IOException {
    return new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16));
  }

  /** The number of positions in all arcs. */
  long positions() {
    return positions;
  }

  /** Reads arcs, for one pass. */
  final class Reader implements Closeable {
    private final FileChannel in = FileChannel.open(positionFile);
    private final FileChannel starts = FileChannel.open(startFile);

    Reader() throws IOException {}

    /** An arc's positions, as the arrays of a shape have them. */
    double[] arc(long number) throws IOException {
      if (number >= arcs) {
        throw new InputException("a ring uses the arc " + number + ", which the file lacks");
      }
      ByteBuffer range = read(starts, number * Long.BYTES, 2 * Long.BYTES);
      long start = range.getLong();
      int size = (int) (range.getLong() - start);
      double[] xyzm = new double[size * XYZM];
      read(in, start * POSITION_BYTES, size * POSITION_BYTES).asDoubleBuffer().get(xyzm);
      return xyzm;
    }

    private static ByteBuffer read(FileChannel file, long from, int bytes) throws IOException {
      ByteBuffer buffer = ByteBuffer.allocate(bytes);
      while (buffer.hasRemaining()) {
        if (file.read(buffer, from + buffer.position()) < 0) {
          throw new EOFException();
        }
      }
      return buffer.flip();
    }

    @Override
    public void close() throws IOException {
      try (starts) {
        in.close();
      }
    }
  }
}
