package org.pointlocation.benchmark.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnswersTest {
  private static final int INVALID = 9;

  private final Answers reference = answers(new int[][] {{1, 2}, {}, {3}, {4, INVALID}});

  @Test
  void aQueryMustFindEveryRegionAndNoOther(@TempDir Path folder) throws IOException {
    answers(new int[][] {{2, 1, 2}, {}, {3}}).write(folder.resolve("answers"));
    Answers same = Answers.read(folder.resolve("answers"));
    assertThat(compare(same, false).compared()).isEqualTo(3);
    assertThat(compare(same, false).wrong()).isEmpty();
    assertThat(compare(answers(new int[][] {{1}, {5}, {3}}), false).wrong())
        .containsExactly(
            "query 0 disagrees about regions [2]", "query 1 disagrees about regions [5]");
  }

  @Test
  void aLookupMayNameAnyHolderButMustNameOne() {
    assertThat(compare(answers(new int[][] {{2}, {}, {3}}), true).wrong()).isEmpty();
    assertThat(compare(answers(new int[][] {{3}, {3}, {}}), true).wrong()).hasSize(3);
  }

  @Test
  void onlyDifferencesAboutInvalidPolygonsAreExcused() {
    Answers.Verdict verdict =
        compare(answers(new int[][] {{1, 2}, {INVALID}, {INVALID}, {4}}), false);
    assertThat(verdict.excused()).isEqualTo(2);
    assertThat(verdict.wrong()).containsExactly("query 2 disagrees about regions [9, 3]");
  }

  private Answers.Verdict compare(Answers actual, boolean anyOne) {
    return actual.compare(reference, anyOne, region -> region == INVALID);
  }

  private static Answers answers(int[][] regions) {
    Answers answers = new Answers();
    Arrays.stream(regions).map(Arrays::stream).forEach(answers::add);
    return answers;
  }
}
