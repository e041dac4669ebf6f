package org.pointlocation.internal.storage.mapdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one transaction does to the file's pages. Pages that the last commit does not use go
 * straight to the file, neighbours in one write. Pages changed in place wait as images for the
 * journal. I/O errors are unchecked, because they pass through MapDB.
 */
final class PageChanges {
  /** Larger writes are no faster. */
  private static final int RUN_BYTES = 256 << 10;

  /** The file grows in steps, so that it is seldom mapped anew. A small file takes small ones. */
  private static final int SMALL_STEP = 32 << 10;

  private static final int SMALL_FILE = 8 * Pages.SLICE_BYTES;

  /** Up to so many new pages, writing them to the journal as well is quicker than a second sync. */
  private static final int FEW_PAGES = 64;

  /** Reads a page as the last commit left it. */
  interface Source {
    byte[] read(int page) throws IOException;
  }

  private final Disk.File file;
  private final Source committed;
  private final Runnable beforeWrite;
  private final long committedLength;
  private final NavigableMap<Integer, byte[]> images = new TreeMap<>();

  /** Copies of the pages that went straight to the file, while they are few. */
  private @Nullable Map<Integer, byte[]> newPages = new HashMap<>();

  private byte[] run = new byte[Pages.SIZE];
  private long runStart;
  private int runLength;
  private long length;

  PageChanges(Disk.File file, Source committed, long committedLength) {
    this(file, committed, committedLength, () -> {});
  }

  /** With a check that precedes each change of the file. */
  PageChanges(Disk.File file, Source committed, long committedLength, Runnable beforeWrite) {
    this.beforeWrite = beforeWrite;
    this.file = file;
    this.committed = committed;
    this.committedLength = committedLength;
    length = committedLength;
  }

  long committedLength() {
    return committedLength;
  }

  /** Writes a page that neither the last commit nor any snapshot uses. */
  void writeUnused(int page, byte[] source, int from) {
    if (newPages != null && newPages.size() < FEW_PAGES) {
      newPages.put(page, Arrays.copyOfRange(source, from, from + Pages.SIZE));
    } else {
      newPages = null;
    }
    long position = Pages.position(page);
    if (position != runStart + runLength || runLength == RUN_BYTES) {
      writeRun();
      runStart = position;
    }
    if (runLength == run.length) {
      run = Arrays.copyOf(run, 2 * runLength);
    }
    System.arraycopy(source, from, run, runLength, Pages.SIZE);
    runLength += Pages.SIZE;
  }

  /** Whether a page has been written but not yet handed to the file. */
  boolean isWaiting(int page) {
    long position = Pages.position(page);
    return position >= runStart && position < runStart + runLength;
  }

  /** A page's present content, which the caller must not change. */
  byte[] read(int page) {
    byte[] image = images.get(page);
    if (image != null) {
      return image;
    }
    writeRun();
    try {
      return committed.read(page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A page's image, for the caller to change. */
  byte[] image(int page) {
    return images.computeIfAbsent(page, this::read);
  }

  void replace(int page, byte[] image) {
    images.put(page, image);
  }

  /** Writes out the images beyond the committed length, which need no journal. */
  void spill() {
    Map<Integer, byte[]> beyond = images.tailMap(Pages.containing(committedLength), true);
    beyond.forEach((page, image) -> writeUnused(page, image, 0));
    beyond.clear();
    writeRun();
  }

  /** Writes all but the images, and returns the length that the file then has at least. */
  long flush() {
    writeRun();
    length = Pages.roundUp(length, length < SMALL_FILE ? SMALL_STEP : Pages.SLICE_BYTES);
    try {
      if (length > committedLength && file.length() < length) {
        beforeWrite.run();
        file.setLength(length);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return length;
  }

  /** Whether this is a small transaction on a file that grows by whole slices. */
  boolean isSmallOnLargeFile() {
    return newPages != null && committedLength >= SMALL_FILE;
  }

  Map<Integer, byte[]> images() {
    return images;
  }

  /** The images and the new pages, or null if those are many or have made the file longer. */
  @Nullable Map<Integer, byte[]> allPagesIfFew() {
    if (newPages == null || length > committedLength) {
      return null;
    }
    Map<Integer, byte[]> all = new HashMap<>(newPages);
    all.putAll(images);
    return all;
  }

  private void writeRun() {
    if (runLength > 0) {
      beforeWrite.run();
      try {
        file.write(runStart, run, runLength);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      runStart += runLength;
      runLength = 0;
      length = Math.max(length, runStart);
    }
  }
}
