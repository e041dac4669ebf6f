package org.pointlocation.internal.storage.mapdb;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A model of one file beneath the operating system's cache: what is durable, and what waits. */
final class CachedFile {
  private static final int SECTOR = 512;

  /** The shares of waiting sectors that survive. Nearly all and nearly none find most bugs. */
  private static final double[] SURVIVAL = {0, 0.05, 0.5, 0.95, 1};

  private static final int ONE_SECTOR_GARBLED_IN = 20;

  private final List<Change> waiting = new ArrayList<>();
  private byte[] durable;

  private sealed interface Change {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Write(int position, byte[] bytes) implements Change {}

  private record Resize(int length) implements Change {}

  CachedFile(byte[] durable) {
    this.durable = durable;
  }

  void write(long position, byte[] bytes) {
    waiting.add(new Write(Math.toIntExact(position), bytes));
  }

  void resize(long length) {
    waiting.add(new Resize(Math.toIntExact(length)));
  }

  void sync() {
    durable = land(1, new Random(0));
    waiting.clear();
  }

  /** As on Linux, a failed sync forgets the sectors that it did not write. */
  void failSync(Random random) {
    durable = afterPowerCut(random);
    waiting.removeIf(Write.class::isInstance);
  }

  /**
   * One of the contents that a power cut may leave: waiting sectors land, vanish or are garbled.
   */
  byte[] afterPowerCut(Random random) {
    return land(SURVIVAL[random.nextInt(SURVIVAL.length)], random);
  }

  private byte[] land(double survival, Random random) {
    byte[] content = durable.clone();
    for (Change change : waiting) {
      if (change instanceof Resize resize && random.nextDouble() < survival) {
        content = Arrays.copyOf(content, resize.length());
      } else if (change instanceof Write write) {
        content = land(write, content, survival, random);
      }
    }
    return content;
  }

  private static byte[] land(Write write, byte[] before, double survival, Random random) {
    byte[] content = before;
    int end = write.position() + write.bytes().length;
    // From the end, so that the file grows only once.
    for (int to = end; to > write.position(); ) {
      int from = Math.max(write.position(), (to - 1) / SECTOR * SECTOR);
      if (random.nextDouble() < survival) {
        content = content.length < to ? Arrays.copyOf(content, to) : content;
        System.arraycopy(write.bytes(), from - write.position(), content, from, to - from);
      } else if (survival > 0
          && to <= content.length
          && random.nextInt(ONE_SECTOR_GARBLED_IN) == 0) {
        for (int at = from; at < to; at++) {
          content[at] = (byte) random.nextInt();
        }
      }
      to = from;
    }
    return content;
  }
}
