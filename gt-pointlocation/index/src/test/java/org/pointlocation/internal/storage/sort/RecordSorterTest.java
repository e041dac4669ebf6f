package org.pointlocation.internal.storage.sort;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordSorterTest {
  @TempDir Path folder;

  private record Row(double key, long serial) {}

  @ParameterizedTest
  @CsvSource({"0, 4", "1, 4", "8, 4", "1000, 7", "20000, 3000", "20000, 50000"})
  void sortsStablyAndRepeatably(int count, int batchRecords) {
    Random random = new Random(count);
    List<Row> expected = new ArrayList<>();
    try (RecordSorter sorter = new RecordSorter(folder, 2, batchRecords)) {
      for (int i = 0; i < count; i++) {
        double key =
            i % 2 == 0
                ? random.nextInt(9) - 4
                : Math.scalb(random.nextGaussian(), random.nextInt(-900, 900));
        expected.add(new Row(key, i));
        sorter.add(RecordSorter.key(key), i);
      }
      expected.sort(Comparator.comparingDouble(Row::key));
      for (int pass = 0; pass < 2; pass++) {
        List<Row> sorted = new ArrayList<>();
        for (RecordCursor cursor = sorter.cursor(); cursor.next(); ) {
          sorted.add(new Row(RecordSorter.value(cursor.get(0)), cursor.get(1)));
        }
        assertThat(sorted).isEqualTo(expected);
      }
    }
    assertThat(folder).isEmptyDirectory();
  }
}
