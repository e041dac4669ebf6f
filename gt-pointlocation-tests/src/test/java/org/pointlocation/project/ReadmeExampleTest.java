package org.pointlocation.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the README's Java example, which must print what its comments say. */
class ReadmeExampleTest {
  private static final String PROGRAM =
      """
      import java.util.Map;
      import org.geotools.api.data.*;
      import org.geotools.api.filter.Filter;
      import org.geotools.data.DataUtilities;
      import org.geotools.filter.text.ecql.ECQL;
      import org.locationtech.jts.io.WKTReader;

      class Example {
        public static void main(String[] arguments) throws Exception {
      %s
        }
      }
      """;

  @Test
  void printsWhatItsCommentsSay(@TempDir Path folder) throws Exception {
    String example =
        matches("(?s)```java\n(.*?)```", Files.readString(Path.of("../README.md"))).get(0);
    Files.writeString(folder.resolve("Example.java"), PROGRAM.formatted(example));
    Path output = folder.resolve("output");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xlog:disable", // The JVM's own warnings would go to the same output.
                "-cp",
                System.getProperty("java.class.path"),
                "Example.java")
            .directory(folder.toFile())
            .redirectError(folder.resolve("errors").toFile())
            .redirectOutput(output.toFile())
            .start();
    assertThat(java.waitFor(3, TimeUnit.MINUTES)).isTrue();
    assertThat(java.exitValue()).as(Files.readString(folder.resolve("errors"))).isZero();
    assertThat(Files.readAllLines(output))
        .isNotEmpty()
        .isEqualTo(matches("println.*// (.*)", example));
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
