package org.pointlocation.internal.storage.mapdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.storage.block.BlockStore;

/**
 * What the disk is asked for when a file is not in the cache, as Linux counts it. Kernels and file
 * systems differ, so the tests are skipped unless a plain mapping of a control file shows that one
 * page can be read alone, and that a touch reads ahead.
 */
@EnabledOnOs(OS.LINUX)
class ColdReadTest {
  private static final Path COUNTERS = Path.of("/proc/thread-self/io");
  private static final int BLOCKS = 4000;
  private static final int LEAST_READ_AHEAD = 16;

  @TempDir Path folder;
  private Path file;

  private record Cost(long ofOpening, long ofBlocks) {}

  @BeforeEach
  void writeAStoreOnADiskThatReadsAhead() throws Exception {
    assumeTrue(Files.isReadable(COUNTERS));
    file = folder.resolve("store");
    try (BlockStore store = MapDbBlockStore.open(file, true);
        BlockStore.Transaction blocks = store.begin()) {
      IntStream.range(0, BLOCKS).forEach(i -> blocks.add(blocks.newBuffer().putInt(i + 1)));
      blocks.commit();
    }
    Path control = Files.write(folder.resolve("control"), Files.readAllBytes(file));
    MappedByteBuffer mapped = evict(control);
    long before = pagesRead();
    mapped.slice(4 << 20, Pages.SIZE).load();
    assumeTrue(pagesRead() - before == 1, "The file system cannot read a page alone");
    var unused = mapped.get(12 << 20);
    assumeTrue(pagesRead() - before > LEAST_READ_AHEAD, "The file system shows no read-ahead");
  }

  /** The blocks are in three leaves of the table, under its top. */
  @Test
  void aFewBlocksCostTheirPagesAndThoseOfTheTable() throws Exception {
    Cost cost = pagesToRead(new int[] {}, 700, 1500, 1501, 1502, 3900);
    assertThat(cost.ofBlocks()).isBetween(5L, 5L + 4);
    assertThat(cost.ofOpening()).isLessThan(2 * LEAST_READ_AHEAD);
  }

  @Test
  void aScanIsReadAhead() throws Exception {
    assertThat(pagesToRead(new int[] {1100}, 1400).ofBlocks()).isOne();
    assertThat(pagesToRead(IntStream.range(1100, 1100 + 64).toArray(), 1400).ofBlocks())
        .isGreaterThanOrEqualTo(LEAST_READ_AHEAD / 2);
  }

  /**
   * The pages that a cold store reads to open and read some blocks, and then for further blocks.
   * Classes and the file system's own records may be read too, so the least of three tries counts.
   */
  private Cost pagesToRead(int[] first, int... further) throws Exception {
    long opening = Long.MAX_VALUE;
    long reading = Long.MAX_VALUE;
    for (int attempt = 0; attempt < 3; attempt++) {
      evict(file);
      long start = pagesRead();
      try (BlockStore store = MapDbBlockStore.open(file, false);
          BlockStore.Snapshot blocks = store.snapshot()) {
        read(blocks, first);
        long opened = pagesRead();
        read(blocks, further);
        reading = Math.min(reading, pagesRead() - opened);
        opening = Math.min(opening, opened - start);
      }
    }
    return new Cost(opening, reading);
  }

  private static void read(BlockStore.Snapshot blocks, int[] numbers) {
    for (int block : numbers) {
      assertThat(blocks.read(block).getInt()).isEqualTo(block);
    }
  }

  /** Drops a file from the cache, and returns an untouched mapping of it. */
  private static MappedByteBuffer evict(Path file) throws Exception {
    try (FileChannel channel = FileChannel.open(file)) {
      channel.force(true);
      new ProcessBuilder("sh", "-c", "dd if=\"$0\" iflag=nocache count=0", file.toString())
          .start()
          .waitFor();
      MappedByteBuffer mapped = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
      assumeTrue(
          IntStream.range(0, mapped.capacity() / Pages.SIZE)
              .noneMatch(page -> mapped.slice(page * Pages.SIZE, Pages.SIZE).isLoaded()),
          "The file cannot be dropped from the cache");
      return mapped;
    }
  }

  private static long pagesRead() throws IOException {
    return Files.readAllLines(COUNTERS).stream()
            .filter(line -> line.startsWith("read_bytes: "))
            .mapToLong(line -> Long.parseLong(line.substring(line.indexOf(' ') + 1)))
            .sum()
        / Pages.SIZE;
  }
}
