package org.pointlocation.cli.format.parquet;

import static org.pointlocation.cli.format.parquet.ParquetFile.require;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4SafeDecompressor;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;
import org.pointlocation.cli.console.InputException;
import org.xerial.snappy.Snappy;

/** Unpacks pages. None can grow beyond the size that its header states. */
final class Compression {
  private static final int FRAME_HEADER_BYTES = 8;
  private static final String WRONG_SIZE = "a page does not unpack to its stated size";

  private Compression() {}

  static byte[] unpack(CompressionCodec codec, byte[] packed, int size) throws IOException {
    if (codec == CompressionCodec.UNCOMPRESSED || size == 0) {
      return packed;
    }
    byte[] page = new byte[size];
    long length =
        switch (codec) {
          case SNAPPY -> {
            require(Snappy.uncompressedLength(packed) == size, WRONG_SIZE);
            yield Snappy.uncompress(packed, 0, packed.length, page, 0);
          }
          case ZSTD -> Zstd.decompress(page, packed);
          case GZIP -> fill(page, new GZIPInputStream(new ByteArrayInputStream(packed)));
          case BROTLI -> fill(page, new BrotliInputStream(new ByteArrayInputStream(packed)));
          case LZ4_RAW -> lz4().decompress(packed, page);
          case LZ4 -> isHadoopLz4(packed, page) ? size : lz4().decompress(packed, page);
          default ->
              throw new InputException(
                  codec + " compression is not read. Write the file with Snappy or Zstandard.");
        };
    require(length == size, WRONG_SIZE);
    return page;
  }

  private static int fill(byte[] page, InputStream stream) throws IOException {
    try (stream) {
      int length = stream.readNBytes(page, 0, page.length);
      return stream.read() < 0 ? length : -1;
    }
  }

  private static LZ4SafeDecompressor lz4() {
    return LZ4Factory.safeInstance().safeDecompressor();
  }

  /**
   * Tries to unpack blocks that each follow their unpacked and packed size. That is what Hadoop
   * means by LZ4, while other writers mean one bare block.
   */
  private static boolean isHadoopLz4(byte[] packed, byte[] page) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    int done = 0;
    try {
      while (in.remaining() > FRAME_HEADER_BYTES) {
        int size = in.getInt();
        int length = in.getInt();
        if (length <= 0
            || length > in.remaining()
            || lz4().decompress(packed, in.position(), length, page, done) != size) {
          return false;
        }
        in.position(in.position() + length);
        done += size;
      }
    } catch (LZ4Exception e) {
      return false;
    }
    return done == page.length;
  }
}
