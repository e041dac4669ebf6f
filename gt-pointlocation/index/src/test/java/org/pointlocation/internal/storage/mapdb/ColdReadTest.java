package org.pointlocation.internal.storage.mapdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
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

/** What the disk is asked for when a file is not in the cache, as Linux counts it. */
@EnabledOnOs(OS.LINUX)
class ColdReadTest {
  private static final Path COUNTERS = Path.of("/proc/thread-self/io");
  private static final int BLOCKS = 4000;

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeAStoreOnADiskThatReadsAhead() throws Exception {
    file = folder.resolve("store");
    try (BlockStore store = MapDbBlockStore.open(file, true);
        BlockStore.Transaction blocks = store.begin()) {
      IntStream.range(0, BLOCKS).forEach(i -> blocks.add(blocks.newBuffer().putInt(i + 1)));
      blocks.commit();
    }
    Path control = folder.resolve("control");
    Files.copy(file, control);
    assumeTrue(Files.isReadable(COUNTERS));
    try (FileChannel channel = FileChannel.open(control)) {
      channel.force(true);
      evict(control);
      long before = pagesRead();
      var unused = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()).get(8 << 20);
      assumeTrue(pagesRead() - before >= 16, "The file system cannot show read-ahead");
    }
    pagesToRead(IntStream.of(1)); // Loads the classes.
  }

  @Test
  void aFewBlocksCostTheirPagesAndThoseOfTheTable() throws Exception {
    assertThat(pagesToRead(IntStream.of(5, 1500, 1501, 1502, 3900))).isBetween(5L, 20L);
  }

  @Test
  void aScanIsReadAhead() throws Exception {
    assertThat(pagesToRead(IntStream.range(1100, 1300))).isGreaterThan(200 + 12);
  }

  private long pagesToRead(IntStream numbers) throws Exception {
    evict(file);
    long before = pagesRead();
    try (BlockStore store = MapDbBlockStore.open(file, false);
        BlockStore.Snapshot blocks = store.snapshot()) {
      numbers.forEach(block -> assertThat(blocks.read(block).getInt()).isEqualTo(block));
    }
    return pagesRead() - before;
  }

  private static void evict(Path file) throws Exception {
    new ProcessBuilder("dd", "if=" + file, "iflag=nocache", "count=0").start().waitFor();
  }

  private static long pagesRead() throws IOException {
    return Files.readAllLines(COUNTERS).stream()
            .filter(line -> line.startsWith("read_bytes: "))
            .mapToLong(line -> Long.parseLong(line.substring(line.indexOf(' ') + 1)))
            .sum()
        / Pages.SIZE;
  }
}
