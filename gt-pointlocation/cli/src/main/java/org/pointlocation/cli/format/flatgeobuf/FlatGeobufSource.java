package org.pointlocation.cli.format.flatgeobuf;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.FieldType;
import org.pointlocation.cli.source.PolygonSource;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.source.WrittenFeature;
import org.wololo.flatgeobuf.generated.Crs;
import org.wololo.flatgeobuf.generated.Header;

/**
 * A FlatGeobuf file: eight bytes of signature, the header, an optional R-tree, then the features.
 * The header and each feature are a FlatBuffer with its length in front.
 */
public final class FlatGeobufSource implements PolygonSource {
  private static final int SIGNATURE_BYTES = 8;
  private static final int INDEX_NODE_BYTES = 40;

  private final SourceFile file;
  private Map<String, FieldType> fields = Map.of();
  private @Nullable String crs;

  /** Reads nothing yet. */
  public FlatGeobufSource(SourceFile file) {
    this.file = file;
  }

  @Override
  public String name() {
    return file.stem();
  }

  @Override
  public Map<String, FieldType> declaredFields() {
    return fields;
  }

  @Override
  public @Nullable String crs() {
    return crs;
  }

  @Override
  public FeatureCursor read() throws IOException {
    return new Cursor(new BufferedInputStream(Files.newInputStream(file.path())));
  }

  private static @Nullable String crsText(@Nullable Crs crs) {
    if (crs == null) {
      return null;
    }
    return crs.code() == 0
        ? crs.wkt()
        : (crs.org() == null ? "EPSG" : crs.org()) + ":" + crs.code();
  }

  /** The R-tree has a node for each feature, and at least one level of parents above them. */
  private static long indexBytes(long features, int fanOut) {
    if (features == 0 || fanOut < 2) {
      return 0;
    }
    long nodes = features;
    long level = features;
    do {
      level = (level + fanOut - 1) / fanOut;
      nodes += level;
    } while (level > 1);
    return nodes * INDEX_NODE_BYTES;
  }

  private final class Cursor extends FeatureCursor {
    private final InputStream in;
    private @Nullable FeatureDecoder decoder;

    /** The header's count of features, or 0 if the writer did not know it. */
    private long promised;

    private long count;

    Cursor(InputStream in) {
      super(file, file.label());
      this.in = in;
    }

    @Override
    public String position() {
      return count == 0 ? "" : "feature " + count;
    }

    @Override
    protected @Nullable WrittenFeature read() throws IOException {
      try {
        if (decoder == null) {
          decoder = readHeader();
        }
        count++;
        ByteBuffer buffer = nextBuffer();
        if (buffer == null && count <= promised) {
          throw new EOFException();
        }
        return buffer == null ? null : decoder.decode(buffer);
      } catch (IndexOutOfBoundsException | IllegalArgumentException | BufferUnderflowException e) {
        // FlatBuffers follows offsets unchecked, so this is how damage shows.
        throw new InputException("the FlatGeobuf data is damaged", e);
      }
    }

    private FeatureDecoder readHeader() throws IOException {
      String signature = new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
      ByteBuffer buffer = signature.startsWith("fgb\3fgb") ? nextBuffer() : null;
      if (buffer == null) {
        throw new InputException("this is not a FlatGeobuf file of version 3");
      }
      Header header = Header.getRootAsHeader(buffer);
      promised = header.featuresCount();
      if (promised < 0 || promised > Files.size(file.path())) {
        throw new EOFException();
      }
      in.skipNBytes(indexBytes(promised, header.indexNodeSize()));
      FeatureDecoder result = new FeatureDecoder(header);
      fields = result.fields();
      crs = crsText(header.crs());
      return result;
    }

    private @Nullable ByteBuffer nextBuffer() throws IOException {
      byte[] prefix = in.readNBytes(Integer.BYTES);
      if (prefix.length == 0) {
        return null;
      }
      int length = ByteBuffer.wrap(prefix).order(ByteOrder.LITTLE_ENDIAN).getInt();
      byte[] bytes = in.readNBytes(length);
      if (bytes.length < length) {
        throw new EOFException();
      }
      return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
