package org.pointlocation.internal.storage.mapdb;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the journal file: the new images of pages that one commit changes. An entry starts
 * at a multiple of the page size, so that writing it cannot tear the one before. The journal ends
 * at an entry that does not follow from the one before, or that fails its checksum: it is an old
 * one, or was torn by a crash before its commit was acknowledged.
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
record JournalEntry(long fileId, long previousStamp, Map<Integer, byte[]> images) {
  static final int HEADER_BYTES = 28;

  private static final long MAGIC = 0x4C4E_524A_4C54_4E50L;
  private static final int COUNT_AT = 24;

  /** Far above any commit, which changes 2 MiB of record index and a page for each 128 MiB. */
  private static final int MOST_IMAGES = 1 << 17;

  /** The entries in a file, oldest first. */
  static List<JournalEntry> read(Disk disk, Path path) throws IOException {
    List<JournalEntry> entries = new ArrayList<>();
    if (!Files.exists(path)) {
      return entries;
    }
    try (Disk.File file = disk.open(path, false)) {
      long position = 0;
      JournalEntry entry = read(file, position);
      while (entry != null) {
        entries.add(entry);
        position += entry.room();
        JournalEntry next = read(file, position);
        entry = next != null && next.follows(entry) ? next : null;
      }
    } catch (FileNotFoundException e) {
      // A writer may have removed it just now, and even have made the next.
      if (Files.exists(path) && (Files.isDirectory(path) || !Files.isReadable(path))) {
        throw e;
      }
    }
    return entries;
  }

  private static @Nullable JournalEntry read(Disk.File file, long position) throws IOException {
    byte[] header = new byte[HEADER_BYTES];
    file.read(position, header);
    int count = Pages.wrap(header).getInt(COUNT_AT);
    if (Pages.wrap(header).getLong() != MAGIC
        || count <= 0
        || count > MOST_IMAGES
        || position + size(count) > file.length()) {
      return null;
    }
    byte[] bytes = new byte[size(count)];
    file.read(position, bytes);
    return Pages.isSealed(bytes) ? decode(Pages.wrap(bytes).position(Long.BYTES)) : null;
  }

  private static JournalEntry decode(ByteBuffer in) {
    JournalEntry journal = new JournalEntry(in.getLong(), in.getLong(), new HashMap<>());
    for (int left = in.getInt(); left > 0; left--) {
      byte[] image = new byte[Pages.SIZE];
      journal.images.put(in.getInt(), image);
      in.get(image);
    }
    return journal;
  }

  /** The entry's commit, or null if its image is missing or broken. */
  @Nullable CommitRecord commit() {
    byte[] image = images.get(CommitRecord.PAGE);
    return image == null ? null : CommitRecord.decode(image);
  }

  private boolean follows(JournalEntry before) {
    CommitRecord commit = before.commit();
    return fileId == before.fileId && commit != null && commit.stamp() == previousStamp;
  }

  /** The bytes from this entry's start to the next one's. */
  int room() {
    return (int) Pages.roundUp(size(images.size()), Pages.SIZE);
  }

  /** Writes the entry at the start of an array that has its {@link #room}, and returns its size. */
  int encode(byte[] bytes) {
    ByteBuffer out = Pages.wrap(bytes);
    out.putLong(MAGIC).putLong(fileId).putLong(previousStamp).putInt(images.size());
    for (Map.Entry<Integer, byte[]> image : images.entrySet()) {
      out.putInt(image.getKey()).put(image.getValue());
    }
    return out.putInt(Pages.checksum(bytes, out.position())).position();
  }

  private static int size(int images) {
    return HEADER_BYTES + images * (Integer.BYTES + Pages.SIZE) + Integer.BYTES;
  }
}
