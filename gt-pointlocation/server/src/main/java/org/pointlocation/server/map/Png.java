package org.pointlocation.server.map;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes a square RGB picture as PNG. ImageIO would first start every image plug-in that GeoTools
 * brings, and needs native libraries that a server's JRE may lack.
 */
final class Png {
  private static final long SIGNATURE = 0x89504E470D0A1A0AL;
  private static final int HEADER_BYTES = 13;
  private static final byte BITS_PER_CHANNEL = 8;
  private static final byte TRUECOLOUR = 2;
  private static final byte NO_FILTER = 0;

  private Png() {}

  /** Writes {@code side} rows of {@code side} pixels, each 0xRRGGBB, from the top left. */
  static void write(int[] pixels, int side, OutputStream target) throws IOException {
    ByteBuffer rows = ByteBuffer.allocate(side + 3 * pixels.length);
    for (int i = 0; i < pixels.length; i++) {
      if (i % side == 0) {
        rows.put(NO_FILTER);
      }
      rows.put((byte) (pixels[i] >> 16)).putShort((short) pixels[i]);
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream packer = new DeflaterOutputStream(packed, deflater)) {
      packer.write(rows.array());
    } finally {
      deflater.end();
    }
    // The header's last three bytes stay zero: deflate, filters by row, no interlacing.
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
    header.putInt(side).putInt(side).put(BITS_PER_CHANNEL).put(TRUECOLOUR);

    DataOutputStream out = new DataOutputStream(target);
    out.writeLong(SIGNATURE);
    chunk(out, "IHDR", header.array());
    chunk(out, "IDAT", packed.toByteArray());
    chunk(out, "IEND", new byte[0]);
  }

  private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(type.getBytes(US_ASCII));
    checksum.update(data);
    out.writeInt(data.length);
    out.writeBytes(type);
    out.write(data);
    out.writeInt((int) checksum.getValue());
  }
}
