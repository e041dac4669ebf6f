package org.pointlocation.internal.mapdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of the journal file: the new images of the pages that one commit changes in place.
 * Each commit overwrites the last one's. A journal that fails its checksum was torn by a crash,
 * before its commit was acknowledged, and counts for nothing.
 *
 * <pre>
 *  0  8 bytes  "PNTLJRNL"
 *  8  long     file id
 * 16  long     stamp of the commit before
 * 24  int      number of images
 * 28           for each: int page number, 4096 bytes
 *     int      CRC32C of the bytes before
 * </pre>
 */
record Journal(long fileId, long previousStamp, Map<Integer, byte[]> images) {
  static final int HEADER_BYTES = 28;

  private static final long MAGIC = 0x4C4E_524A_4C54_4E50L;
  private static final int COUNT_AT = 24;

  /** Far above any commit, which changes 2 MiB of record index and a page for each 128 MiB. */
  private static final int MOST_IMAGES = 1 << 17;

  /** The journal in a file, or null if there is none that is whole. */
  static @Nullable Journal read(Disk disk, Path path) throws IOException {
    if (!Files.exists(path)) {
      return null;
    }
    try (Disk.File file = disk.open(path, false)) {
      byte[] header = new byte[HEADER_BYTES];
      file.read(0, header);
      int count = Pages.wrap(header).getInt(COUNT_AT);
      if (Pages.wrap(header).getLong() != MAGIC
          || count <= 0
          || count > MOST_IMAGES
          || size(count) > file.length()) {
        return null;
      }
      byte[] bytes = new byte[size(count)];
      file.read(0, bytes);
      return Pages.isSealed(bytes) ? decode(Pages.wrap(bytes).position(Long.BYTES)) : null;
    }
  }

  private static Journal decode(ByteBuffer in) {
    Journal journal = new Journal(in.getLong(), in.getLong(), new HashMap<>());
    for (int left = in.getInt(); left > 0; left--) {
      byte[] image = new byte[Pages.SIZE];
      journal.images.put(in.getInt(), image);
      in.get(image);
    }
    return journal;
  }

  byte[] encode() {
    byte[] bytes = new byte[size(images.size())];
    ByteBuffer out = Pages.wrap(bytes);
    out.putLong(MAGIC).putLong(fileId).putLong(previousStamp).putInt(images.size());
    for (Map.Entry<Integer, byte[]> image : images.entrySet()) {
      out.putInt(image.getKey()).put(image.getValue());
    }
    return Pages.seal(bytes);
  }

  private static int size(int images) {
    return HEADER_BYTES + images * (Integer.BYTES + Pages.SIZE) + Integer.BYTES;
  }
}
