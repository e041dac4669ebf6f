package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import org.pointlocation.internal.storage.system.Mappings;
import org.pointlocation.internal.storage.system.Uninterrupted;

/**
 * Real files. One interrupt closes a {@link FileChannel} for all threads, and servlet containers do
 * interrupt. So data moves through {@link RandomAccessFile}, and the two operations that need a
 * channel are {@link Uninterrupted}.
 */
final class SystemDisk implements Disk {
  @Override
  public File open(Path path, boolean writable) throws IOException {
    return new SystemFile(new RandomAccessFile(path.toFile(), writable ? "rw" : "r"));
  }

  @Override
  public void delete(Path path) throws IOException {
    Files.deleteIfExists(path);
  }

  @Override
  public void rename(Path source, Path target) throws IOException {
    Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void syncFolder(Path folder) throws IOException {
    try {
      Uninterrupted.call(
          () -> {
            try (FileChannel channel = FileChannel.open(folder)) {
              channel.force(true);
              return folder;
            }
          });
    } catch (AccessDeniedException e) {
      // Java cannot open a folder on Windows, so there is no way to sync one there.
      if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        throw e;
      }
    }
  }

  private static final class SystemFile implements File {
    private final RandomAccessFile file;
    private final Mappings mappings = new Mappings();

    SystemFile(RandomAccessFile file) {
      this.file = file;
    }

    @Override
    public synchronized long length() throws IOException {
      return file.length();
    }

    @Override
    public synchronized void setLength(long length) throws IOException {
      file.setLength(length);
    }

    @Override
    public synchronized void read(long position, byte[] target) throws IOException {
      file.seek(position);
      int filled = 0;
      while (filled < target.length) {
        int count = file.read(target, filled, target.length - filled);
        if (count < 0) {
          Arrays.fill(target, filled, target.length, (byte) 0);
          return;
        }
        filled += count;
      }
    }

    @Override
    public synchronized void write(long position, byte[] source, int length) throws IOException {
      file.seek(position);
      file.write(source, 0, length);
    }

    @Override
    public void sync() throws IOException {
      file.getFD().sync();
    }

    @Override
    public ByteBuffer map(long position, int length) throws IOException {
      return mappings.map(file.getChannel(), FileChannel.MapMode.READ_ONLY, position, length);
    }

    @Override
    public void unmap() {
      mappings.unmap();
    }

    @Override
    public synchronized void close() throws IOException {
      file.close();
    }
  }
}
