package org.pointlocation.server.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Other people's programs, which tests use if they are installed. */
public final class Tools {
  /** Set this system property to true to fail, rather than skip, where a tool is missing. */
  private static final String REQUIRE = "pointlocation.requireTools";

  private Tools() {}

  /** Skips or fails the test unless the tool is there. */
  public static void need(boolean present, String debianPackage) {
    String message = "This test needs the Debian package " + debianPackage + " or its equivalent";
    if (Boolean.getBoolean(REQUIRE)) {
      assertThat(present).as(message).isTrue();
    }
    assumeTrue(present, message);
  }

  /** The full path of a program on the PATH. */
  public static String find(String program, String debianPackage) {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, program))
            .filter(Files::isExecutable)
            .findFirst();
    need(found.isPresent(), debianPackage);
    return found.orElseThrow().toString();
  }

  /** Runs a program in a folder, and gives all that it printed. It must succeed. */
  public static String run(Path folder, String... command)
      throws IOException, InterruptedException {
    Path output = Files.createTempFile(folder, "output", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("no_proxy", "127.0.0.1");
    Process process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      assertThat(process.waitFor(Patience.LIMIT.toMinutes(), TimeUnit.MINUTES))
          .as("ends in time")
          .isTrue();
      assertThat(process.exitValue()).as(Files.readString(output)).isZero();
      return Files.readString(output);
    } finally {
      process.destroyForcibly();
    }
  }
}
