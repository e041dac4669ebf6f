package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.pointlocation.store.StoreException;

/**
 * The first record, which says what the file is. It is never rewritten, so no crash can tear it.
 * All later formats keep its place, its first two fields and its checksum.
 *
 * <pre>
 *    0  8 bytes  "PNTLOCAT"
 *    8  int      format version
 *   12  int      page size, 4096
 *   16  long     file id, random
 * 4092  int      CRC32C of the bytes before
 * </pre>
 */
record Identity(int version, long fileId) {
  static final int PAGE = Pages.SLICE_BYTES / Pages.SIZE;

  /** The format of new files. Files of earlier formats can be read, copied and upgraded. */
  static final int FORMAT_VERSION = 2;

  private static final long MAGIC = 0x5441_434F_4C54_4E50L;
  private static final int VERSION_AT = 8;
  private static final int FILE_ID_AT = 16;

  /** The first two bytes of a {@code StoreDirect} file, read little-endian. */
  private static final short MAPDB_MAGIC = 0x034A;

  byte[] encode() {
    byte[] page = new byte[Pages.SIZE];
    Pages.wrap(page).putLong(MAGIC).putInt(version).putInt(Pages.SIZE).putLong(fileId);
    return Pages.seal(page);
  }

  /** Reads the record, refusing a file that this version must not touch. */
  static Identity read(Path path, Disk.File file) throws IOException {
    // Read one by one, this page and the two after it would look like the start of a scan.
    byte[] pages = new byte[(Notice.PAGE + 1 - PAGE) * Pages.SIZE];
    file.read(Pages.position(PAGE), pages);
    return decode(path, file, Arrays.copyOf(pages, Pages.SIZE));
  }

  /** As {@link #read}, given the record's page. */
  static Identity decode(Path path, Disk.File file, byte[] page) throws IOException {
    ByteBuffer fields = Pages.wrap(page);
    if (fields.getLong(0) != MAGIC) {
      throw unrecognised(path, file);
    }
    if (!Pages.isSealed(page)) {
      throw Failures.damaged(path, "its identity record fails its checksum");
    }
    int version = fields.getInt(VERSION_AT);
    if (version < 1 || version > FORMAT_VERSION) {
      throw new StoreException(
          path
              + " has format version "
              + version
              + ", and this release reads versions 1 to "
              + FORMAT_VERSION
              + ". Open it with a newer gt-pointlocation.");
    }
    return new Identity(version, fields.getLong(FILE_ID_AT));
  }

  boolean isOutdated() {
    return version < FORMAT_VERSION;
  }

  private static StoreException unrecognised(Path path, Disk.File file) throws IOException {
    byte[] start = new byte[Short.BYTES];
    file.read(0, start);
    if (Pages.wrap(start).getShort() != MAPDB_MAGIC) {
      return new StoreException(path + " is not a point location store.");
    }
    return new StoreException(
        path
            + " is not a point location store, or is a truncated or damaged one: it is a MapDB file"
            + " without the store's identity record.");
  }
}
