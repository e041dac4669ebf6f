package org.pointlocation.internal.storage.mapdb;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/**
 * Every operation by which a store changes its files, so that tests can fail, lose or tear them.
 * Nothing is durable until it is synced, and interrupting a thread disturbs no operation.
 */
public interface Disk {
  /** The operating system's files. */
  Disk SYSTEM = new SystemDisk();

  /** Opens a file. Opening a missing one for writing creates it. */
  File open(Path path, boolean writable) throws IOException;

  /** Removes a file if it exists. */
  void delete(Path path) throws IOException;

  /** Renames a file within its folder, replacing the target atomically. */
  void rename(Path source, Path target) throws IOException;

  /** Makes the creations, removals and renames in a folder durable. */
  void syncFolder(Path folder) throws IOException;

  /** An open file. Threads may share it. */
  interface File extends Closeable {
    long length() throws IOException;

    void setLength(long length) throws IOException;

    /** Fills {@code target} from a position, with zeros where the file has ended. */
    void read(long position, byte[] target) throws IOException;

    /** Writes the first {@code length} bytes of {@code source}. */
    void write(long position, byte[] source, int length) throws IOException;

    /** Makes the content and the length durable. */
    void sync() throws IOException;

    /** A read-only mapping, which shows later writes and outlives {@link #close}. */
    ByteBuffer map(long position, int length) throws IOException;

    /** Ends all mappings made through this object. No thread may read one of them again. */
    void unmap();
  }
}
