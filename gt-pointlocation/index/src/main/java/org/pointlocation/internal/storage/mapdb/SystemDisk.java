package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Real files. One interrupt closes a {@link FileChannel} for all threads, and servlet containers do
 * interrupt. So data moves through {@link RandomAccessFile}, and the two operations that need a
 * channel have one of their own and try again.
 */
final class SystemDisk implements Disk {
  @Override
  public File open(Path path, boolean writable) throws IOException {
    return new SystemFile(path, new RandomAccessFile(path.toFile(), writable ? "rw" : "r"));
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
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        try (FileChannel channel = FileChannel.open(folder)) {
          channel.force(true);
          return;
        } catch (ClosedByInterruptException e) {
          interrupted = true;
        }
      }
    } catch (AccessDeniedException e) {
      // Java cannot open a folder on Windows, so there is no way to sync one there.
      if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        throw e;
      }
    } finally {
      restore(interrupted);
    }
  }

  private static void restore(boolean interrupted) {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static final class SystemFile implements File {
    private final Path path;
    private final RandomAccessFile file;
    // Kept open, because closing any descriptor of a file drops the process's locks on it.
    private @Nullable FileChannel mapper;

    SystemFile(Path path, RandomAccessFile file) {
      this.path = path;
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
    public synchronized ByteBuffer map(long position, int length) throws IOException {
      boolean interrupted = false;
      try {
        while (true) {
          interrupted |= Thread.interrupted();
          if (mapper == null || !mapper.isOpen()) {
            mapper = FileChannel.open(path);
          }
          try {
            return mapper.map(FileChannel.MapMode.READ_ONLY, position, length);
          } catch (ClosedByInterruptException e) {
            interrupted = true;
          }
        }
      } finally {
        restore(interrupted);
      }
    }

    @Override
    public synchronized void close() throws IOException {
      try (file) {
        if (mapper != null) {
          mapper.close();
        }
      }
    }
  }
}
