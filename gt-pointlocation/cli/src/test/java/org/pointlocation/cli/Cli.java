package org.pointlocation.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.pointlocation.cli.console.Console;

/** Runs commands in this JVM, and makes the small files that they read. */
public final class Cli {
  /** What a command did. */
  public record Result(int status, String out, String err) {
    /** Asserts success. */
    public Result ok() {
      assertThat(status).as(err).isZero();
      return this;
    }

    /** Asserts the status, one line of message that has these words, and no result. */
    public void refused(String... words) {
      assertThat(status).as(err).isEqualTo(1);
      assertThat(err).contains(words).doesNotContain("Exception");
      assertThat(err.lines().filter(line -> !line.startsWith("warning"))).hasSize(1);
      assertThat(out).isEmpty();
    }
  }

  static {
    // Else CLICOLOR_FORCE in the environment would put colour codes into the help.
    System.setProperty("picocli.ansi", "false");
  }

  private Cli() {}

  /**
   * Another JVM, which prints nothing of its own: it would announce options from the environment,
   * and warn on standard output if a process in another container had its number.
   */
  static ProcessBuilder java(String... arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    ProcessBuilder builder =
        new ProcessBuilder(java.toString(), "-XX:-UsePerfData", "-XX:TieredStopAtLevel=1");
    builder.command().addAll(List.of(arguments));
    List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    return builder;
  }

  public static Result run(Object... arguments) {
    return pipe(new byte[0], arguments);
  }

  public static Result pipe(byte[] input, Object... arguments) {
    return run(input, false, arguments);
  }

  static Result run(byte[] input, boolean terminal, Object[] arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console = new Console(new ByteArrayInputStream(input), out, err, terminal);
    int status =
        Main.run(console, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8).replace("\r\n", "\n"));
  }

  /** The bytes of a test resource. zones.fgb is zones.geojson as GDAL 3.6 writes it. */
  public static byte[] resource(String name) throws IOException {
    try (InputStream in = Cli.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  public static Path copy(String resource, Path folder) throws IOException {
    return Files.write(folder.resolve(resource), resource(resource));
  }

  public static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** A GeoJSON feature, written with single quotes for double ones. */
  public static String feature(String properties, String geometry) {
    return "{'type':'Feature','properties':{%s},'geometry':%s}"
        .formatted(properties, geometry)
        .replace('\'', '"');
  }

  /** A square of side 10 with its lower left corner at (x, 0), as GeoJSON. */
  public static String square(int x) {
    return "{\"type\":\"Polygon\",\"coordinates\":[[[%1$s,0],[%2$s,0],[%2$s,10],[%1$s,10],[%1$s,0]]]}"
        .formatted(x, x + 10);
  }

  public static String collection(String... features) {
    return "{\"type\":\"FeatureCollection\",\"features\":[\n" + String.join(",\n", features) + "]}";
  }
}
