package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockView;

/**
 * The file's pages in memory, read-only. Immutable. It may be read only while its {@link
 * SharedFile} is open, which unmaps it in the end.
 */
final class Mapping {
  static final Mapping EMPTY = new Mapping(new ByteBuffer[0], 0, null);

  /** Growth maps the last segment anew, so they are small: 32 MiB. */
  private static final int SEGMENT_SHIFT = 13;

  private static final int PAGE_MASK = (1 << SEGMENT_SHIFT) - 1;
  private static final int SEGMENT_BYTES = Pages.SIZE << SEGMENT_SHIFT;

  private final ByteBuffer[] segments;
  private final long length;

  /** The pages that only the journal has, after a power cut. Null spares lookups a search. */
  private final @Nullable Map<Integer, ByteBuffer> images;

  private Mapping(ByteBuffer[] segments, long length, @Nullable Map<Integer, ByteBuffer> images) {
    this.images = images;
    this.segments = segments;
    this.length = length;
  }

  /** A mapping of the file's first {@code newLength} bytes that shares this one's full segments. */
  Mapping extendedTo(long newLength, Disk.File file) throws IOException {
    if (newLength <= length) {
      return this;
    }
    int count = (int) (Pages.roundUp(newLength, SEGMENT_BYTES) / SEGMENT_BYTES);
    ByteBuffer[] extended = Arrays.copyOf(segments, count);
    for (int i = (int) (length / SEGMENT_BYTES); i < count; i++) {
      long start = (long) i * SEGMENT_BYTES;
      int size = (int) Math.min(SEGMENT_BYTES, newLength - start);
      extended[i] = file.map(start, size).order(ByteOrder.LITTLE_ENDIAN);
    }
    return new Mapping(extended, newLength, images);
  }

  /** A mapping that shows these images where the file differs from them. */
  Mapping withImages(Map<Integer, byte[]> latest) {
    Map<Integer, ByteBuffer> missing = new HashMap<>();
    for (Map.Entry<Integer, byte[]> image : latest.entrySet()) {
      ByteBuffer content = Pages.wrap(image.getValue());
      if (covers(image.getKey()) && !slice(image.getKey()).equals(content)) {
        missing.put(image.getKey(), content);
      }
    }
    return missing.isEmpty() ? this : new Mapping(segments, length, missing);
  }

  /** A mapping of the file alone, for when the images have been written and may be overwritten. */
  Mapping withoutImages() {
    return images == null ? this : new Mapping(segments, length, null);
  }

  boolean covers(int page) {
    return page >= 0 && Pages.position(page) < length;
  }

  void show(int page, BlockView view) {
    ByteBuffer image = images == null ? null : images.get(page);
    if (image == null) {
      view.show(segments[page >>> SEGMENT_SHIFT], (page & PAGE_MASK) << Pages.SHIFT);
    } else {
      view.show(image, 0);
    }
  }

  /** The long with the given index in a page. */
  long word(int page, int index) {
    BlockView view = new BlockView();
    show(page, view);
    return view.getLong(index * Long.BYTES);
  }

  ByteBuffer slice(int page) {
    BlockView view = new BlockView();
    show(page, view);
    return view.slice(Pages.SIZE);
  }

  /**
   * Brings one page into the operating system's cache, and no other. A first touch would instead
   * make it read far around the page: 8 MiB on some disks.
   */
  void fetch(int page) {
    if (covers(page) && slice(page) instanceof MappedByteBuffer mapped) {
      mapped.load();
    }
  }

  /** Whether the page that a pointer names exists, and has the pointer's checksum. */
  boolean matches(long pointer) {
    int page = Pages.pageOf(pointer);
    if (!covers(page)) {
      return false;
    }
    CRC32C crc = new CRC32C();
    crc.update(slice(page));
    return (int) crc.getValue() == (int) pointer;
  }
}
