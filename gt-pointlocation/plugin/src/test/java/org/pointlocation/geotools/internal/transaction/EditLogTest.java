package org.pointlocation.geotools.internal.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.store.StoreException;

class EditLogTest {
  private static final int ABOVE_THE_HEAP_LIMIT = 5 << 20;

  @TempDir Path folder;

  @Test
  void returnsRecordsOfEverySizeFromHeapAndDisk() {
    Random random = new Random(1);
    List<byte[]> records = new ArrayList<>();
    List<Long> offsets = new ArrayList<>();
    try (EditLog log = new EditLog(folder)) {
      for (int i = 0; i < 2000; i++) {
        int size = i == 700 ? ABOVE_THE_HEAP_LIMIT : random.nextInt(1 << random.nextInt(17));
        byte[] record = new byte[size];
        random.nextBytes(record);
        records.add(record);
        offsets.add(log.append(record));
        for (int earlier : new int[] {random.nextInt(i + 1), i / 2, i}) {
          assertThat(Arrays.equals(log.read(offsets.get(earlier)), records.get(earlier))).isTrue();
        }
      }
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFailedSpillNamesTheFolderAndLosesNothing() {
    try (EditLog log = new EditLog(folder.resolve("missing"))) {
      long first = log.append(new byte[] {7});
      assertThatThrownBy(() -> log.append(new byte[ABOVE_THE_HEAP_LIMIT]))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("missing");
      assertThat(log.read(first)).containsExactly(7);
    }
  }
}
