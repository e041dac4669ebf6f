package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import kotlin.collections.LongIterator;
import org.mapdb.DBException;
import org.mapdb.DataInput2;
import org.mapdb.DataOutput2;
import org.mapdb.Serializer;
import org.mapdb.StoreDirect;
import org.mapdb.volume.VolumeFactory;

/**
 * The file as a MapDB {@code StoreDirect}, which hands out its records. All have the size of a page
 * and none is ever deleted, because MapDB leaks space otherwise: a record that falls out of use
 * goes to {@link FreePages} and is overwritten where it lies.
 *
 * <p>Only growing the file and auditing it come here, so a reader never loads MapDB's classes.
 */
final class Records {
  /** MapDB's {@code DBMaker} claims the first record ids, the first for its catalog of names. */
  private static final int RESERVED_IDS = 8;

  private static final byte EMPTY_CATALOG = (byte) 0x80;

  /** Lends MapDB the page as its output buffer, which it would otherwise grow and fill. */
  private static final Serializer<byte[]> UNCOPIED =
      new Serializer<>() {
        @Override
        public void serialize(DataOutput2 out, byte[] page) {
          out.buf = page;
          out.pos = page.length;
        }

        @Override
        public byte[] deserialize(DataInput2 in, int available) throws IOException {
          return Serializer.BYTE_ARRAY_NOSIZE.deserialize(in, available);
        }
      };

  private final Path path;
  private final JournalVolume volume;
  private final StoreDirect store;

  Records(Path path, PageChanges changes) {
    this.path = path;
    volume = new JournalVolume(changes);
    boolean exists = changes.committedLength() > 0;
    try {
      store =
          StoreDirect.Companion.make(
              /* file= */ null,
              VolumeFactory.wrap(volume, exists),
              /* fileLockWait= */ 0,
              /* isReadOnly= */ false,
              /* isThreadSafe= */ true,
              /* concShift= */ 0,
              /* allocateIncrement= */ Pages.SLICE_BYTES,
              /* allocateStartSize= */ 0,
              /* fileDeleteAfterClose= */ false,
              /* fileDeleteAfterOpen= */ false,
              /* checksum= */ false,
              /* checksumHeader= */ true,
              /* checksumHeaderBypass= */ false);
    } catch (DBException e) {
      throw Failures.damaged(path, "its MapDB header is broken", e);
    }
    if (!exists) {
      store.put(new byte[] {EMPTY_CATALOG}, Serializer.BYTE_ARRAY_NOSIZE);
      for (int id = 2; id <= RESERVED_IDS; id++) {
        store.preallocate();
      }
    }
  }

  /** Stores a new record, and returns its page. */
  int add(byte[] content) {
    store.put(content, UNCOPIED);
    return Pages.containing(volume.lastRecord());
  }

  /** Brings MapDB's header up to date. */
  void finish() {
    store.commit();
  }

  /** The pages of all records that MapDB's index lists intact. */
  BitSet pages() {
    BitSet pages = new BitSet();
    for (LongIterator ids = store.getAllRecids(); ids.hasNext(); ) {
      long id = ids.nextLong();
      if (id > RESERVED_IDS) {
        long size = store.getBinaryLong(id, (content, bytes) -> bytes);
        long position = volume.lastRecord();
        if (size != Pages.SIZE
            || position % Pages.SIZE != 0
            || position >= volume.length()
            || pages.get(Pages.containing(position))) {
          throw Failures.damaged(path, "MapDB's record " + id + " is not a page of its own");
        }
        pages.set(Pages.containing(position));
      }
    }
    return pages;
  }
}
